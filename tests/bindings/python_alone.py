"""The installed package, in an environment with no other."""

import doctest
import importlib.util
import json
import os
import pickle
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from warnings import catch_warnings, simplefilter

import tkac
from harness import ROOTED, ProgramTest, example_commands, flags_of

RIVER = {
    "id": ["trunk", "left", "right", "twig"],
    "parent": [None, "trunk", "trunk", "right"],
    "weight": [1, 4, 2, 2],
    "profit": [2, 5, 1, 8],
}
# The recursive DP takes exponential time on a path.
PATH = {"id": range(1, 201), "parent": range(200), "weight": range(200), "profit": range(200)}
DAEMON = """
import sys, threading, time, tkac
model = tkac.compile("import std; require independent(X);")
path = {"id": range(1, 201), "parent": range(200), "weight": range(200), "profit": range(200)}
def work():
    while True:
        eval(sys.argv[1])
threading.Thread(target=work, daemon=True).start()
time.sleep(0.2)
"""


class Alone(ProgramTest):
    model = tkac.compile(ROOTED)

    def test_no_library_is_there(self):
        self.assertIsNone(importlib.util.find_spec("numpy"))
        self.assertEqual(doctest.testmod(tkac), (0, 4))
        self.assertEqual(self.tkac("--version").stdout, f"tkac {tkac.__version__}\n")

    def test_every_example_gets_the_answer_of_the_command(self):
        examples = list(example_commands())
        self.assertEqual(len(examples), 13)
        for folder, model, tree, options in examples:
            expected = self.answer(*flags_of(options), constraint=model, tree=tree, cwd=folder)
            if "attributes" in options:
                options["attributes"] = folder / options["attributes"]
            with catch_warnings(record=True):
                simplefilter("always")
                answer = tkac.load(folder / model).solve(folder / tree, **options)
            del expected["stats"]
            self.assertEqual({key: getattr(answer, key) for key in expected}, expected)

    def test_ids_come_back_as_they_were_given(self):
        for ids in [[1, 2, 3], [0.5, 1e5, 1e20], [2**70, 2**70 + 1, 2**53 + 1], [(0, 1), "é", 7]]:
            tree = {
                "id": ids,
                "parent": [None, ids[0], ids[1]],
                "weight": [1] * 3,
                "profit": [1] * 3,
            }
            answer = self.model.solve(tree, each="subtree")
            self.assertEqual(repr(answer.chosen["X"]), repr(ids))
            self.assertEqual(answer.columns(), {"id": ids, "profit": [3, 2, 1]})
        edges = {"id": [2, 3], "parent": [1, 1]}
        answer = tkac.compile("choose X costs 1 earns 1;").solve(edges, unknown_parents="add")
        edges["id"][0] = "changed later"
        self.assertEqual(
            answer.columns(), {"id": [2, 3, 1], "parent": [1, 1, None], "X": [True] * 3}
        )

    def test_numbers_are_exact(self):
        tree = RIVER | {"weight": [0.1, 0.2, Decimal("0.20000000000000000001"), "0"]}
        self.assertEqual(self.model.solve(tree, capacity=0.3).chosen["X"], ["trunk", "left"])
        self.assertEqual(self.model.solve(RIVER | {"profit": [10**20, 1, 0, 0]}).profit, 10**20 + 1)

    def test_missing_numbers_draw_a_warning(self):
        with self.assertWarnsRegex(tkac.InputWarning, "<frame>:2: column 'profit'.* 2 vertices"):
            answer = self.model.solve(RIVER | {"profit": [2, None, float("nan"), 8]})
        self.assertEqual(answer.profit, 10)

    def test_a_mistake_has_the_message_of_the_command(self):
        self.write("bad.tka", "require rooted(X);")
        files = [self.folder / "rooted.tka", self.folder / "tree.csv"]
        for call, arguments in [
            (lambda: tkac.load(self.folder / "bad.tka"), [self.folder / "bad.tka", files[1]]),
            (lambda: tkac.load(files[0], {"k": 1}), [*files, "-Dk=1"]),
            (lambda: self.model.solve("absent.csv"), [files[0], "absent.csv"]),
            (lambda: self.model.solve(RIVER, capacity=-1), [*files, "--capacity=-1"]),
            (lambda: self.model.solve(RIVER, capacity=float("nan")), [*files, "-c", "nan"]),
            (lambda: self.model.solve(RIVER, method=""), [*files, "--method", ""]),
            (lambda: self.model.solve(RIVER, hurry=True), [*files, "--hurry=True"]),
        ]:
            with self.assertRaises(tkac.Error) as raised:
                call()
            self.tkac("solve", *arguments, status=2, says=[str(raised.exception)])
        for tree in [
            7,
            {},
            RIVER | {"weight": 1},
            RIVER | {"weight": dict(enumerate("1234"))},
            RIVER | {"weight": [1]},
            RIVER | {"weight": ["\ud800"] * 4},
        ]:
            self.assertRaises(tkac.InputError, self.model.solve, tree)

    def test_no_answer_has_a_reason(self):
        model = tkac.compile("import std;\nrequire rooted(X);\nrequire exists u in X: leaf(u);")
        answer = model.solve(RIVER, capacity=4)
        self.assertEqual(
            (answer.status, answer.profit, answer.chosen, answer.least_capacity),
            ("infeasible", None, {}, 5),
        )
        self.assertIn("model.tka:3", answer.reason)

    def test_importance_plans_and_missed_targets(self):
        best = self.model.solve(RIVER, capacity=5, importance=True, plans=2)
        self.assertEqual(best.importance, {"X": {"trunk": 11, "right": 4, "twig": 4}})
        self.assertEqual(best.unproved_importance, {})
        self.assertEqual([best.profit, *(plan.profit for plan in best.plans)], [11, 11, 7])
        self.assertEqual(best.columns()["times_chosen"], [2, 1, 1, 1])
        self.assertRaises(tkac.Error, best.plot)
        short = tkac.compile("require sum(u in X: u.profit) >= 20;").solve(RIVER, capacity=3)
        self.assertEqual(
            short.missed,
            [{"line": 1, "group": None, "left": 10, "right": 20, "alone": True, "proved": True}],
        )

    def test_budgets_files_and_pictures(self):
        board = self.model.solve(RIVER, budgets=range(1, 10, 4), output=self.folder / "plans.csv")
        self.assertEqual(
            [(plan.capacity, plan.profit) for plan in board.plans], [(1, 2), (5, 11), (9, 16)]
        )
        self.solve("--budgets=1:9:4", "-o", "command.csv")
        self.assertEqual(self.read("plans.csv"), self.read("command.csv"))
        board.plans[1].save(self.folder / "plan.svg")
        self.assertEqual(self.read("plan.svg"), board.plans[1]._repr_svg_())
        self.assertIn("twig", self.read("plan.svg"))
        self.write("plan.json", board.plans[1].json())
        self.tkac("check", "rooted.tka", "tree.csv", "plan.json", "-c", "5")
        self.assertRaises(
            tkac.Error, self.model.solve(self.folder / "tree.csv").save, self.folder / "tree.csv"
        )

    def test_a_file_of_several_trees(self):
        trees, model = (
            self.write("two.nwk", "(a,b)r;(a)r;"),
            tkac.compile("choose X costs 1 earns 1;"),
        )
        self.assertEqual([answer.profit for answer in model.solve_all(trees)], [3, 2])
        self.assertRaisesRegex(tkac.Error, "solve_all", model.solve, trees)

    def test_explain_and_emit(self):
        saved = pickle.dumps(tkac.load(self.write("copy/rooted.tka", ROOTED)))
        self.write("copy/rooted.tka", "require false;")
        model = pickle.loads(saved)
        self.assertEqual(
            json.loads(model.explain("json")),
            json.loads(self.tkac("explain", "rooted.tka", "--json").stdout),
        )
        self.tkac("rooted.tka", "-o", "s.cpp")
        self.assertEqual(model.emit("s.hpp"), (self.read("s.hpp"), self.read("s.cpp")))

    def test_progress_ends_at_the_answer_and_may_stop_the_solve(self):
        model = tkac.compile("import std; require independent(X);")
        tree = [{"id": v, "parent": v // 2 or None, "weight": 1000 + v * v % 977, "profit": v % 89}
                for v in range(1, 2000)]
        seen = []
        answer = model.solve(tree, 400_000, progress=seen.append)
        self.assertEqual(seen[-1][:3], (answer.profit, answer.profit, 0))
        with self.assertRaises(ZeroDivisionError):
            model.solve(tree, 400_000, progress=lambda standing: standing.seconds / 0)
        with self.assertRaisesRegex(tkac.InputError, "function"):
            model.solve(tree, 400_000, progress=True)

    def test_a_column_that_is_not_read_may_hold_anything(self):
        for cells in [[b"\xff\x00"] * 4, ["\ud800"] * 4, [[1, 2], {}, None, object()]]:
            answer = self.model.solve(RIVER | {"note": cells}, 5)
            self.assertEqual(answer.columns()["note"], cells)
            answer.save(self.folder / "plan.xlsx")
        with self.assertRaisesRegex(tkac.InputError, "<frame>:1: column 'note'.*UTF-8"):
            self.model.solve(RIVER | {"note": [b"\xff"] * 4}, column={"profit": "note"})

    def test_a_float_parent_that_lost_digits_is_refused(self):
        ids = [2**53 + 4, 2**53 + 5, 3, 4]
        with self.assertRaisesRegex(tkac.InputError, "<frame>:3.*digit"):
            self.model.solve(RIVER | {"id": ids, "parent": [None, None, float(ids[1]), 3.0]})

    def test_edges_that_are_turned_keep_their_ids(self):
        edges = {"id": [1, 1, 4], "parent": [2, 3, 3], "weight": [1, 2, 4], "profit": [5, 6, 7]}
        with self.assertWarns(tkac.InputWarning):
            answer = self.model.solve(edges, 6, root=1)
        self.assertEqual(answer.chosen["X"], [3, 4, 1])
        self.assertEqual(answer.columns()["id"], [2, 3, 4, 1])

    def test_budgets_lose_the_noise_of_their_steps(self):
        budgets = [0.1 * 3, 1 / 3, 0.3 * 3, 199.89999999999432, 1234567890.001, 2.0**60]
        self.assertEqual(
            [plan.capacity for plan in self.model.solve(RIVER, budgets=budgets).plans][:-1],
            [0.3, 1 / 3, 0.9, 199.9, 1234567890.001],
        )

    def test_a_pickled_answer_does_all_that_it_did(self):
        short = tkac.compile("require sum(u in X: u.profit) >= 20;")
        links = self.write("links.nwk", "(left,(twig)right)trunk;")
        for answer in [
            self.model.solve(RIVER, 5, importance=True, plans=2),
            self.model.solve(RIVER, budgets=[1, 5.5]).plans[1],
            self.model.solve(RIVER, frontier=True),
            self.model.solve(self.folder / "tree.csv", 5, each="subtree"),
            self.model.solve(links, 5, attributes=RIVER),
            short.solve(RIVER, 3),
        ]:
            saved = pickle.dumps(answer)
            copy = pickle.loads(pickle.dumps(pickle.loads(saved)))
            for name in ["status", "chosen", "limits", "missed", "importance", "each", "reason"]:
                self.assertEqual(getattr(copy, name), getattr(answer, name))
            for name in ["json", "columns", "picture", "__repr__"]:
                self.assertEqual(repr(getattr(copy, name)()), repr(getattr(answer, name)()))
            self.assertEqual(len(copy.plans), len(answer.plans))
        for old, new in [(b'"version":1', b'"version":9'), (b'"lines"', b'"nines"')]:
            self.assertRaises(tkac.InputError, pickle.loads, saved.replace(old, new))

    def test_python_exits_while_a_daemon_thread_works(self):
        for call in [
            "model.solve(path, 50).chosen",
            "model.solve(path, 5000, method='rec', progress=id)",
            "tkac.compile('import std; require separated(X, 9);')",
        ]:
            self.assertEqual(self.run_program(sys.executable, "-c", DAEMON, call).stderr, "")

    def test_threads_share_a_model(self):
        with ThreadPoolExecutor(4) as pool:
            profits = pool.map(lambda budget: self.model.solve(RIVER, budget).profit, range(10))
        self.assertEqual(list(profits), [0, 2, 2, 3, 3, 11, 11, 11, 11, 16])

    def test_ctrl_c_from_a_thread_that_needs_the_gil(self):
        model = tkac.compile("import std; require independent(X);")
        self.assertEqual(model.solve(PATH, 5000, method="rec", time_limit=0.1).limit, "time")
        self.addCleanup(
            signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler)
        )
        with self.assertRaises(KeyboardInterrupt):
            threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
            model.solve(PATH, 5000, method="rec")
