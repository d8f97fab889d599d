"""`tkac check`, `tkac equiv` and `tkac explain` as commands."""
import json

from harness import ROOTED, ProgramTest


class Check(ProgramTest):
    def check(self, result, *flags, **options):
        self.write("result.json", result if isinstance(result, str) else json.dumps(result))
        return self.tkac("check", "rooted.tka", "tree.csv", "result.json", *flags, **options)

    def test_what_solve_prints_is_valid(self):
        result = self.solve("-c", "5", "--json").stdout
        done = self.tkac("check", "rooted.tka", "tree.csv", "-", "-c", "5", input=result)
        self.assertEqual(done.stdout, "valid: profit 11, weight 5\n")

    def test_a_poor_answer_is_valid(self):
        self.check({"profit": 2, "weight": 1, "chosen": {"X": ["trunk"]}}, "-c", "5")

    def test_every_fault_is_named(self):
        result = {"profit": 9, "weight": 2, "chosen": {"X": ["twig"]}}
        done = self.check(result, "-c", "1", status=1,
                          says=["rooted.tka:2", "rooted(X)", "above the capacity 1", "stated as 9"])
        self.assertEqual(done.stdout, "invalid\n")

    def test_sets_that_do_not_fit_the_problem(self):
        for chosen, fault in [({"X": ["moss"]}, "moss"), ({"X": ["trunk", "trunk"]}, "twice"),
                              ({}, "X is missing"), ({"X": [], "Y": []}, "no set called Y")]:
            self.check({"chosen": chosen}, status=1, says=[fault])

    def test_totals_are_exact_unless_doubles_come_in(self):
        self.write("tree.csv", "id,parent,weight,profit\n1,,0.1,9007199254740992\n2,1,0.2,1\n")
        chosen = {"chosen": {"X": ["1", 2]}}
        self.check(chosen | {"weight": 0.1 + 0.2, "profit": 9007199254740993}, "-c", "0.3")
        self.check(chosen | {"profit": 9007199254740992}, status=1)
        self.check(chosen | {"weight": 0.3000001}, status=1)

    def test_labels_and_constants(self):
        self.write("rooted.tka", 'label ok = id in {"twig"};\nchoose Y costs 3;\nrequire Y = ok;')
        self.check({"weight": 3, "profit": 0, "chosen": {"Y": ["twig"]}})
        self.check({"chosen": {"Y": ["left"]}}, status=1, says=["rooted.tka:3"])

    def test_a_file_that_is_no_result(self):
        valid = '{"chosen": {"X": []}}\n'
        for text in ["", "{", "[]", '{"status": "infeasible"}', '{"chosen": {"X": [[]]}}',
                     valid * 2, '{"profit": "2", "chosen": {}}', '{"profit": 1e999}',
                     "[" * 200_000]:
            with self.subTest(text=text[:40]):
                self.check(text, status=2, says=["result.json"])
        for name in ["absent.json", "."]:
            self.tkac("check", "rooted.tka", "tree.csv", name, status=2, says=["cannot read"])


class Equiv(ProgramTest):
    def test_same_and_different(self):
        self.write("same.tka", "require forall u, v: parent(u, v) and v in X -> u in X;")
        self.write("free.tka", "")
        self.assertIn("the same", self.tkac("equiv", "rooted.tka", "same.tka").stdout)
        self.assertIn("free.tka", self.tkac("equiv", "rooted.tka", "free.tka", status=1).stdout)

    def test_a_define_needs_to_suit_only_one_file(self):
        self.write("some.tka", "import std;\nparam k = 2;\nrequire components(X, k);")
        self.write("one.tka", "import std;\nrequire connected(X);")
        self.tkac("equiv", "one.tka", "some.tka", status=1)
        self.tkac("equiv", "one.tka", "some.tka", "-Dk=1")
        self.tkac("equiv", "one.tka", "some.tka", "-Dj=1", status=2, says=["j"])


class Explain(ProgramTest):
    def test_the_three_forms(self):
        self.write("again.tka", self.tkac("explain", "rooted.tka").stdout)
        self.tkac("equiv", "rooted.tka", "again.tka")
        facts = json.loads(self.tkac("explain", "rooted.tka", "--json").stdout)
        self.assertEqual(facts["diversity"], 1)
        self.assertIn("digraph", self.tkac("explain", "rooted.tka", "--dot").stdout)
        self.tkac("explain", "rooted.tka", "--json", "--dot", status=2)

    def test_max_states(self):
        self.write("far.tka", ROOTED + "require separated(X, 4);")
        self.tkac("explain", "far.tka", "--max-states", "3", status=3, says=["--max-states"])
