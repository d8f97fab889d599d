"""Importance and plans: what users see of them, and trees too large for brute force."""

import csv
import json

import openpyxl
from harness import ROOTED, ProgramTest, seeds
from test_targets import ALL, FIX, large_river

EARNS = "import std; choose X costs cost earns km;"
SHARING = [
    EARNS + "require rooted(X);",
    FIX + f"maximise {ALL};",
    EARNS + "choose Y costs 0.5 * cost earns zone; require Y subset X and components(X, 3);",
    "import std; choose X costs 300 earns zone; require rooted(X);",
    FIX + f"maximise {ALL} + 2 * {ALL.replace('v.pass', '(0.5 + v.pass / 2)')};",
]
# These share no lists, but their plans are ranked.
WITH_LIMITS = [
    EARNS + "require independent(X) and sum(u in X: u.zone) <= 60;",
    FIX + f"maximise {ALL}; require count(u in X: u.zone < 3) <= 4;",
]


class Commands(ProgramTest):
    def lines(self, *flags, **options):
        return list(map(json.loads, self.solve("--json", *flags, **options).stdout.splitlines()))

    def test_the_summary_lists_losses_and_changes(self):
        text = " ".join(self.solve("-c", 5, "--importance", "--plans", 9).stdout.split())
        self.assertIn("not in X loss trunk 11 right 4 twig 4", text)
        self.assertIn("2 optimal 7 5 +left -right -twig", text)
        self.assertTrue(text.endswith("there are no more"))

    def test_a_loss_is_not_the_difference_of_rounded_profits(self):
        self.write("rooted.tka", "choose X costs 1; maximise sum(u in X: u.p / 3);")
        self.write("tree.csv", "id,parent,p\na,,1e18\nb,a,1\nc,a,1\nd,a,2\n")
        losses = self.answer("--importance")["importance"]["X"]
        self.assertEqual([losses[id] for id in "bcd"], [1 / 3, 1 / 3, 2 / 3])

    def test_tables_have_a_column_for_each_plan_and_for_the_losses(self):
        self.write("rooted.tka", ROOTED + "require exists u: u in X;")
        for name in ["plans.csv", "plans.xlsx"]:
            self.solve("-c", 5, "--importance", "--plans", 2, "-o", name)
        rows = [row[4:] for row in csv.reader(self.read("plans.csv").splitlines())]
        self.assertEqual(rows, [
            ["plan_1", "plan_2", "times_chosen", "importance", "importance_note"],
            ["yes", "yes", "2", "", "no answer without it"],
            ["no", "yes", "1", "", ""],
            ["yes", "no", "1", "4", ""],
            ["yes", "no", "1", "4", ""],
        ])
        self.assertEqual(openpyxl.load_workbook(self.folder / "plans.xlsx").active["H5"].value, 4)

    def test_check_judges_each_plan_of_each_tree(self):
        self.write("trees.nwk", "(a:1,b:2)c:1;\n(d:3)e:1;\n")
        self.write("rooted.tka", "import std; choose X costs 1 earns length; require rooted(X);")
        self.write("plans.json", self.solve("--json", "--plans", 4, tree="trees.nwk").stdout)
        done = self.tkac("check", "rooted.tka", "trees.nwk", "plans.json")
        self.assertEqual(done.stdout.splitlines()[-1], "tree 2: plan 3: valid: profit 0, weight 0")

    def test_options_that_do_not_go_together(self):
        for flags in ["--differ=2", "--plans=0", "--plans=2 --frontier", "--plans=2 --value-only",
                      "--plans=2 --budgets=1:2:1", "--plans=2 --method=hlrec",
                      "--importance --min-profit=1", "--importance --epsilon=0.1",
                      "--importance --budgets=1:2:1"]:
            self.solve(*flags.split(), status=2, says=["error"])

    def test_what_the_time_leaves_unproved_says_so(self):
        self.write("tree.csv", large_river(1, 20000))
        self.write("rooted.tka", "choose X costs cost earns km;")
        flags = ["-c", 4000000, "--time-limit", 2]
        [answer] = self.lines(*flags, "--importance", "--without=shared-lists", status=3)
        self.assertEqual((answer["status"], answer["limit"]), ("optimal", "time"))
        self.assertEqual({*answer["importance"]["X"], *answer["unproved_importance"]["X"]},
                         set(answer["chosen"]["X"]))
        last = self.lines(*flags, "--plans=10000", "--differ=50", status=3)[-1]
        self.assertEqual(last["limit"], "time")
        self.assertIn(last["status"], ["feasible", "unknown"])

    def test_shared_searches_agree_with_a_search_for_each(self):
        for seed in seeds(14):
            self.write("tree.csv", large_river(seed, 900 if seed % 14 == 7 else 150))
            model = (SHARING + WITH_LIMITS)[seed % 7]
            self.write("rooted.tka", model)
            with self.subTest(seed=seed):
                flags = ["-c", 9000, "--importance", "--plans=6"]
                shared = self.lines(*flags)
                apart = self.lines(*flags, "--without=shared-lists", "--without=ranking",
                                   "--threads", seed % 2)
                self.assertEqual("shared-lists" in shared[0]["stats"]["techniques"],
                                 model in SHARING)
                for ours, theirs in zip(shared, apart, strict=True):
                    self.assertAlmostEqual(ours["profit"], theirs["profit"], delta=1e-6)
                for name, losses in apart[0]["importance"].items():
                    for member, loss in losses.items():
                        self.assertAlmostEqual(shared[0]["importance"][name][member], loss, 6)
