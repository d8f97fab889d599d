"""The installed package with polars, PyArrow and a pandas that keeps its text in Arrow."""

import datetime
import pickle
import random
from decimal import Decimal

import pandas
import polars
import pyarrow
import tkac
from harness import ROOTED, ProgramTest, seeds

RIVER = {
    "id": ["trunk", "a name of over twelve bytes", "right", "twig"],
    "parent": [None, "trunk", "trunk", "right"],
    "weight": [1, 4, 2, 2],
    "profit": [2, 5, 1, 8],
}
INTEGERS = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"]


def in_pieces(array, draw):
    """The same values, in chunks that start inside their buffers."""
    padded = pyarrow.concat_arrays([array[:3], array])[3:]
    cuts = sorted([0, len(array), *(draw.randrange(len(array)) for _ in range(3))])
    return pyarrow.chunked_array([padded[start:end] for start, end in zip(cuts, cuts[1:])])


class Arrow(ProgramTest):
    model = tkac.compile(ROOTED)

    def test_every_layout_means_what_its_lists_do(self):
        model = tkac.compile(ROOTED + "label shut; require forall u in X: u not in shut;")
        for seed in seeds(60):
            draw, size = random.Random(seed), 40
            text = draw.choice(["string", "large_string", "string_view", "binary", None])
            name = (lambda v: f"reach {v}" * (1 + v % 2)) if text else int
            cents = [Decimal(draw.randint(-300, 900)) / 100 for _ in range(size)]
            lists = {
                "id": [name(v) for v in range(1, size + 1)],
                "parent": [None] + [name(draw.randint(1, v)) for v in range(1, size)],
                "weight": [draw.randint(0, 99) for _ in range(size)],
                "profit": cents,
                "shut": [v > 0 and draw.random() < 0.1 for v in range(size)],
            }
            decimal = draw.choice([pyarrow.decimal128(9, 2), pyarrow.decimal256(40, 30), None])
            arrays = {
                "id": pyarrow.array(lists["id"], text or draw.choice(INTEGERS)),
                "parent": pyarrow.array(lists["parent"], text or draw.choice(INTEGERS)),
                "weight": pyarrow.array(lists["weight"], draw.choice(INTEGERS)),
                "profit": pyarrow.array(cents, decimal)
                if decimal
                else pyarrow.array(map(float, cents), draw.choice(["float32", "float64"])),
                "shut": pyarrow.array(lists["shut"]),
            }
            if draw.random() < 0.5:
                arrays["parent"] = arrays["parent"].dictionary_encode()
            table = pyarrow.table({key: in_pieces(own, draw) for key, own in arrays.items()})
            expected = model.solve(lists, 700)
            for tree in [table, table.to_reader(7), arrays, pyarrow.record_batch(arrays)]:
                with self.subTest(seed):
                    answer = model.solve(tree, 700)
                    self.assertEqual(
                        (answer.profit, answer.chosen), (expected.profit, expected.chosen)
                    )

    def test_runs_of_whole_numbers_mean_what_their_text_does(self):
        """Fractions, empty rows and numbers past 64 bits end a run at any place."""
        for seed in seeds(12):
            draw, size = random.Random(seed), 700
            first = draw.choice([1, 2**63 - 300, 2**64 - 701])
            rows = [
                [
                    first + v,
                    first + draw.randrange(v) if v else None,
                    draw.choice([0.5] + 99 * [draw.randint(0, 99)]),
                    draw.randint(-20, 99),
                ]
                for v in range(size)
            ]
            for _ in range(3):
                rows.insert(draw.randrange(size), [None] * 4)
            kinds = {"id": "uint64", "parent": "uint64", "weight": "float64", "profit": "int16"}
            table = pyarrow.table(
                {
                    header: in_pieces(pyarrow.array(column, kind), draw)
                    for (header, kind), column in zip(kinds.items(), zip(*rows))
                }
            )
            lines = [",".join("" if cell is None else str(cell) for cell in row) for row in rows]
            (self.folder / "tree.csv").write_text("\n".join([",".join(kinds), *lines, ""]))
            expected = self.model.solve(self.folder / "tree.csv", 3000)
            with self.subTest(seed):
                answer = self.model.solve(table, 3000)
                self.assertEqual(answer.profit, expected.profit)
                self.assertEqual(answer.chosen["X"], list(map(int, expected.chosen["X"])))

    def test_a_frame_comes_back_in_its_own_library(self):
        more = {
            "tags": [[], ["old"], None, ["a", "b"]],
            "shape": [b"\x01\xff"] * 4,
            "site": [{"x": 1}] * 4,
            "day": [datetime.date(2021, 4, 9)] * 4,
            "nothing": [None] * 4,
        }
        chosen = {"X": [True, False, True, True]}
        for make in [polars.DataFrame, pyarrow.table, pandas.DataFrame]:
            answer = self.model.solve(make(RIVER | more), 5)
            for own in [answer, pickle.loads(pickle.dumps(answer))]:
                self.assertEqual(own.chosen["X"], ["trunk", "right", "twig"])
                self.assertTrue(own.table().equals(make(RIVER | more | chosen)))
                own.save(self.folder / "plan.csv")
                self.assertRegex(self.read("plan.csv"), ",01FF,.*,2021-04-09,,yes")
            curve = self.model.solve(make(RIVER), frontier=True).table()
            self.assertIsInstance(curve, type(make(RIVER)))

    def test_lists_are_an_error_where_they_are_read(self):
        model = tkac.compile("require forall set G by tags: count(u in X: u in G) <= 1;")
        frame = polars.DataFrame(RIVER | {"tags": [["a"], ["b"], ["c"], ["d"]]})
        self.assertRaisesRegex(tkac.InputError, "<frame>:1: column 'tags'", model.solve, frame)
        self.assertRaisesRegex(tkac.InputError, "column", model.solve, frame["id"])

    def test_an_answer_outlives_changes_to_its_frame(self):
        for frame in [polars.DataFrame(RIVER), pandas.DataFrame(RIVER)]:
            answer = self.model.solve(frame, 5)
            (frame.iloc if isinstance(frame, pandas.DataFrame) else frame)[0, 2] = 99
            del frame
            answer.save(self.folder / "plan.csv")
            self.assertIn("trunk,,1,2,yes", self.read("plan.csv"))

    def test_numbers_are_not_copied(self):
        before = pyarrow.total_allocated_bytes()
        answer = self.model.solve(pyarrow.table(RIVER).to_reader(), 5)
        self.assertGreater(pyarrow.total_allocated_bytes(), before)
        self.assertEqual(pickle.loads(pickle.dumps(answer)).columns(), answer.columns())
        del answer
        self.assertEqual(pyarrow.total_allocated_bytes(), before)

    def test_a_stream_that_fails_is_an_error(self):
        def batches():
            yield pyarrow.record_batch(RIVER)
            raise OSError("the disk is gone")

        reader = pyarrow.RecordBatchReader.from_batches(pyarrow.table(RIVER).schema, batches())
        self.assertRaisesRegex(tkac.InputError, "the disk is gone", self.model.solve, reader)
