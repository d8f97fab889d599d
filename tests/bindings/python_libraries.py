"""The installed package with NumPy, pandas, openpyxl, NetworkX and Matplotlib."""

import datetime
import pickle
import random
from warnings import catch_warnings

import tkac
from harness import ROOTED, SOURCE, ProgramTest, seeds

with catch_warnings(action="ignore"):
    import matplotlib.pyplot
    import networkx
    import numpy
    import openpyxl
    import pandas


class Libraries(ProgramTest):
    model = tkac.compile(ROOTED)

    def test_a_frame_and_its_csv_give_one_answer(self):
        for seed in seeds(20):
            draw, size = random.Random(seed), 30
            kind = draw.choice(["float64", "float32", "object", "Float64", "Float32", "category"])
            frame = pandas.DataFrame(
                {
                    "id": range(1, size + 1),
                    "parent": pandas.array(
                        [None] + [draw.randint(1, v) for v in range(1, size)],
                        draw.choice(["float64", "Int64", "object"]),
                    ),
                    "weight": pandas.Series(
                        [draw.randint(1, 9) * 0.1 for _ in range(size)], dtype=kind
                    ),
                    "profit": [draw.choice([draw.random(), 1e-7, numpy.nan]) for _ in range(size)],
                    "seen": pandas.Timestamp("2020-01-01"),
                }
            )
            frame.to_csv(self.folder / "tree.csv", index=False)
            with self.subTest(seed), self.assertWarns(tkac.InputWarning):
                expected, answer = self.answer("-c", "2.4"), self.model.solve(frame, 2.4)
                self.assertEqual(
                    (answer.profit, answer.weight, answer.chosen["X"]),
                    (
                        expected["profit"],
                        expected["weight"],
                        [int(name) for name in expected["chosen"]["X"]],
                    ),
                )

    def test_the_table_keeps_the_index_and_the_types(self):
        frame = pandas.read_csv(
            self.folder / "tree.csv", index_col="id", dtype={"parent": "category"}
        )
        table = self.model.solve(frame, capacity=5).table()
        pandas.testing.assert_frame_equal(table, frame.assign(X=[True, False, True, True]))

    def test_long_ids_keep_every_digit(self):
        ids = [2**53 + k for k in (4, 7, 5, 9)]
        parents = [None, ids[0], ids[0], ids[2]]
        frame = pandas.read_csv(self.folder / "tree.csv").assign(id=ids)
        for kind in ["Int64", "UInt64", "object", "string"]:
            tree = frame.assign(parent=pandas.array(parents, kind))
            for given in [tree, tree.astype({"parent": "category"})]:
                answer = pickle.loads(pickle.dumps(self.model.solve(given, 5)))
                self.assertEqual(answer.chosen["X"], [ids[0], ids[2], ids[3]])
        small = [2**24 + k for k in (0, 7, 1, 9)]
        for tree in [
            frame.assign(parent=pandas.array(parents, "float64")),
            frame.assign(id=small, parent=pandas.array([None, *small[:3]], "float32")),
        ]:
            self.assertRaisesRegex(tkac.InputError, "digit", self.model.solve, tree)

    def test_a_named_index_is_a_key(self):
        frame = pandas.read_csv(self.folder / "tree.csv")
        values = frame.set_index("id").rename_axis("site")[["weight", "profit"]].assign(name="x")
        answer = self.model.solve(frame[["id", "parent"]], 5, attributes=values.iloc[::-1])
        self.assertEqual(answer.profit, 11)

    def test_a_missing_flag_draws_a_warning(self):
        frame = pandas.read_csv(self.folder / "tree.csv")
        frame["open"] = pandas.array([True, None, False, True], "boolean")
        with self.assertWarnsRegex(tkac.InputWarning, "<frame>:2.*counted as no"):
            answer = tkac.compile("label open; require X subset open;").solve(frame)
        self.assertEqual(answer.chosen["X"], ["trunk", "twig"])

    def test_a_frame_keeps_its_types_in_a_workbook(self):
        day = datetime.datetime(2021, 4, 9, 6, 30)
        frame = pandas.read_csv(self.folder / "tree.csv").assign(code="15", day=day, open=True)
        self.model.solve(frame, 5).save(self.folder / "plan.xlsx")
        rows = list(openpyxl.load_workbook(self.folder / "plan.xlsx").active.values)
        self.assertEqual(repr(rows[1]), repr(("trunk", None, 1, 2, "15", day, True, "yes")))

    def test_the_table_of_a_file_is_what_the_command_writes(self):
        example = SOURCE / "examples/fish_passage"
        self.solve(
            "-c",
            "550",
            "-o",
            "plan.csv",
            constraint=example / "fish.tka",
            tree=example / "barriers.csv",
        )
        written = pandas.read_csv(
            self.folder / "plan.csv", true_values=["yes"], false_values=["no"]
        )
        for tree in [example / "barriers.csv", pandas.read_csv(example / "barriers.csv")]:
            table = tkac.load(example / "fish.tka").solve(tree, 550).table()
            pandas.testing.assert_frame_equal(table.fillna(numpy.nan), written)

    def test_arrays(self):
        columns = {
            "id": numpy.arange(8, dtype="uint8")[::2],
            "parent": numpy.array([-1, 0, 0, 4]),
            "weight": numpy.array([[1, 0], [4, 0], [2, 0], [2, 0]], ">f8")[:, 0],
            "profit": numpy.array(["2", "5", "1", "8"]),
        }
        for tree in [columns, pandas.DataFrame(columns).to_records()]:
            self.assertEqual(repr(self.model.solve(tree, numpy.int64(5)).chosen["X"]), "[0, 4, 6]")
        with self.assertWarns(tkac.InputWarning):
            masked = numpy.ma.array([2, 5, 1, 8], mask=[0, 0, 0, 1])
            self.assertEqual(self.model.solve(columns | {"profit": masked}).profit, 8)
        self.assertRaises(tkac.Error, self.model.solve, columns | {"weight": numpy.ones((4, 2))})

    def test_graphs(self):
        example = SOURCE / "examples/sensor_placement"
        with catch_warnings(record=True, action="always"):
            model, graph = (
                tkac.load(example / "sensors.tka"),
                networkx.read_graphml(example / "pipes.graphml"),
            )
            answers = [
                model.solve(tree, 1600, root="tower") for tree in [graph, example / "pipes.graphml"]
            ]
        self.assertEqual(*((answer.profit, answer.chosen) for answer in answers))

        count = tkac.compile("choose X costs 1 earns 1;" + ROOTED)
        arrows = networkx.DiGraph([((0, 0), (0, 1)), ((0, 1), 0)])
        self.assertEqual(count.solve(arrows, 2).chosen["X"], [(0, 0), (0, 1)])
        self.assertEqual(count.solve(arrows, 2, root=0).chosen["X"], [(0, 1), 0])
        arrows.add_node("isle")
        with self.assertWarnsRegex(tkac.InputWarning, "'isle' is not connected"):
            count.solve(arrows, root=0)
        for graph, root, cause in [
            (networkx.path_graph(3), None, "name its root"),
            (networkx.cycle_graph(3), 0, "cycle"),
            (networkx.MultiGraph([(0, 1), (0, 1)]), 0, "cycle"),
            (networkx.Graph([(0, 1), (2, 3)]), 0, "not connected"),
            (networkx.DiGraph([(0, 2), (1, 2)]), None, "two parents"),
            (networkx.DiGraph([(0, 0)]), None, "self-loop"),
        ]:
            self.assertRaisesRegex(tkac.Error, cause, count.solve, graph, root=root)

    def test_a_graph_may_name_its_nodes_by_an_attribute(self):
        graph = networkx.DiGraph([(0, 1, {"weight": 5})], node_default={"profit": 1})
        graph.add_nodes_from([(0, {"label": "a", "weight": 0}), (1, {"label": "b", "weight": 1})])
        with self.assertWarnsRegex(tkac.InputWarning, "'weight' is 1 on the node 1 but 5"):
            answer = self.model.solve(graph, column={"id": "label"})
        self.assertEqual((answer.chosen["X"], answer.weight, answer.profit), (["a", "b"], 5, 2))

    def test_the_table_shows_the_values_that_were_solved(self):
        frame = pandas.read_csv(self.folder / "tree.csv")
        with self.assertWarns(tkac.InputWarning):
            answer = self.model.solve(frame, attributes={"id": ["left"], "profit": [100]})
        self.assertEqual(answer.table().profit.tolist(), [2, 100, 1, 8])

    def test_attributes_from_a_frame(self):
        example = SOURCE / "examples/phylogenetic_diversity"
        model, costs = tkac.load(example / "diversity.tka"), example / "costs.csv"
        with catch_warnings(record=True, action="always"):
            self.assertEqual(
                *(
                    model.solve(example / "finches.nwk", 70, attributes=given).chosen
                    for given in [costs, pandas.read_csv(costs)]
                )
            )

    def test_a_frontier_plots_in_one_line(self):
        answer = self.model.solve(self.folder / "tree.csv", frontier=True)
        with catch_warnings(action="ignore"):
            self.assertEqual(list(zip(*answer.plot().lines[0].get_data())), answer.frontier)
        matplotlib.pyplot.close()
        self.assertEqual(answer.table().values.tolist(), [[0, 0], [1, 2], [3, 3], [5, 11], [9, 16]])
