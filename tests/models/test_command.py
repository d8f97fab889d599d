"""What the commands say about limits, products and several budgets."""

import csv
import json
import os
import random
from fractions import Fraction

from harness import SOURCE, ProgramTest

RIVER = """id,parent,cost,km,pass,basin
sea,,4,1,0.5,
left,sea,2,6,0.25,west
right,sea,3,2,0,east
lake,right,1,8,0.5,east
"""
SHARES = (SOURCE / "tests/models/shares.tka").read_text()
FISH = "".join(SHARES.splitlines(True)[:2])


class Numbers(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("tree.csv", RIVER)
        self.write("rooted.tka", SHARES)

    def table(self, name):
        return list(csv.DictReader(self.read(name).splitlines()))

    def test_the_summary_shows_use_and_slack(self):
        self.assertRegex(
            self.solve("-c", "5").stdout, r"line 4, west +2 <= 3 +1\nline 4, east +3 <= 3 +0\n"
        )

    def test_the_table_and_the_pictures_show_shares(self):
        for picture in ["plan.svg", "plan.dot", "plan.html"]:
            self.solve("-c", "5", "-o", "plan.csv", "--draw", picture)
            self.assertRegex(self.read(picture), "line 4, east: 3 (<|&lt;|.u003[cC])= 3")
            self.assertIn("25%", self.read(picture))
        self.assertEqual(
            [row["share"] for row in self.table("plan.csv")], ["0.5", "0.5", "0.5", "0.25"]
        )

    def test_a_number_is_one_group_however_it_is_spelt(self):
        zones = ["2", "2.0", "NA", "NULL", "02", "1.1", "1.10", "1e+05", "100000", "1E5"]
        rows = "".join(f"{v},,1,1,{zone}\n" for v, zone in enumerate(zones, 1))
        self.write("tree.csv", "id,parent,weight,profit,zone\n" + rows)
        self.write("rooted.tka", "require forall set Z by zone: sum(u in X where u in Z: 1) <= 1;")
        answer = self.answer(says=["'NA' is no group", "'1.10' is the same number as '1.1'"])
        groups = [limit["group"] for limit in answer["limits"]]
        self.assertEqual((answer["profit"], groups), (7, ["2", "02", "1.1", "1e+05", "1E5"]))

    def test_budgets(self):
        done = self.solve("--budgets", "0:10:5", "-o", "plans.csv", "--draw", "plans.svg")
        self.assertRegex(done.stdout, r"\n5 +optimal +6.5 +5 +2 vertices\n")
        self.assertEqual(
            [list(row.values())[-4:] for row in self.table("plans.csv")][:2],
            [["no", "no", "yes", "1"], ["no", "yes", "yes", "2"]],
        )
        self.assertIn("Budget", self.read("plans.svg"))
        for bad in ["5", "0:5:0", "5:0:1", "0:1e9:1", "0:x:1"]:
            self.solve("--budgets", bad, status=2, says=["--budgets"])
        self.solve("--budgets", "0:5:1", "-c", "3", status=2, says=["--capacity"])

    def test_an_option_that_cannot_serve_says_so(self):
        self.solve("--method", "hlrec", status=2, says=["--method", "product"])
        self.solve("--without", "luck", status=2, says=["luck", "propagation"])

    def test_an_equality_is_no_budget_for_rows_by_profit(self):
        self.write("tree.csv", "id,parent,weight,profit,a\n0,,1,9,1\n1,0,1,2,4\n2,0,1,1,3\n")
        self.write("rooted.tka", "require sum(u in X: u.a) = 7;")
        self.assertEqual(self.answer("--index", "profit")["profit"], 3)
        self.solve("--index", "profit", "--method", "hlrec", status=2, says=["further limits"])

    def test_each_solves_every_part_as_a_tree_of_its_own(self):
        self.assertEqual(
            self.answer("--each", "subtree")["each"], {"sea": 13, "left": 6, "right": 6, "lake": 8}
        )
        self.assertEqual(
            self.answer("--each", "complement", "--index", "weight")["each"],
            {"sea": 0, "left": 7, "right": 7, "lake": 9},
        )
        self.write("rooted.tka", "choose X; maximise sum(u in X: sum(v in ancestry(u): v.km));")
        self.assertEqual(
            self.answer("--each", "subtree")["each"], {"sea": 22, "left": 6, "right": 12, "lake": 8}
        )

    def test_presolve_names_what_it_did(self):
        plain = "choose X costs cost earns km;"
        for technique, text, flags, profit in [
            ("redundant-limit", plain + "require sum(u in X: u.km) <= 17;", ["-c", 3], 14),
            ("budget-from-limit", "choose X earns km; require sum(u in X: u.cost) <= 3;", [], 14),
            (
                "constant-product",
                "choose X costs cost; maximise sum(u: u.km *"
                " product(v in ancestry(u): if v in X then v.pass else v.pass));",
                ["-c", 3],
                1.25,
            ),
        ]:
            with self.subTest(technique):
                self.write("rooted.tka", text)
                on, off = (self.answer(*flags, *more) for more in [[], ["--without", technique]])
                self.assertEqual((on["profit"], off["profit"]), (profit, profit))
                self.assertIn(technique, on["stats"]["techniques"])
                self.assertNotIn(technique, off["stats"]["techniques"])

    def test_a_constant_product_may_have_more_digits_than_are_printed(self):
        self.write(
            "rooted.tka",
            "choose X; maximise sum(u in X: product(v in ancestry(u):"
            " if v in X then 0.99 else 0.99));",
        )
        for size in range(10, 20):
            rows = (f"{v},{v - 1}\n" for v in range(size))
            self.write("tree.csv", "id,parent\n" + "".join(rows))
            self.assertAlmostEqual(self.answer()["profit"], 99 * (1 - 0.99**size), places=9)

    def test_large_quotients_may_cancel(self):
        rows = [f"r,,{-3 * 10**20 - 1},3", f"x,r,{3 * 10**20 + 2},3"]
        rows += [f"p{prime},,1,{prime}" for prime in [998244353, 1000000007, 1000000009]]
        self.write("tree.csv", "\n".join(["id,parent,a,d", *rows]))
        self.write("rooted.tka", "import std; choose X costs 1 earns a / d; require rooted(X);")
        answer = self.answer("-c", 2, "--frontier", "--each", "subtree")
        self.assertEqual(answer["chosen"], {"X": ["r", "x"]})
        for profit in [answer["profit"], answer["frontier"][-1][1], answer["each"]["r"]]:
            self.assertAlmostEqual(profit, 1 / 3, places=15)

    def test_each_serves_numbers_of_one_vertex(self):
        self.write(
            "rooted.tka", "choose X costs 2 * cost; maximise sum(u: if u in X then u.km else -1);"
        )
        self.assertEqual(
            self.answer("-c", "2", "--each", "subtree")["each"],
            {"sea": 5, "left": -1, "right": 7, "lake": 8},
        )

    def test_a_conflict_names_few_lines(self):
        self.write(
            "rooted.tka",
            "import std; choose X costs cost;\nrequire rooted(X);\n"
            "require count(u in X) <= 9;\nrequire sum(u in X: u.km) >= 7;\n"
            "require sum(u in X: u.pass) <= 5;\n",
        )
        said = self.solve("-c", "5", status=1).stderr.split("together:\n")[1].splitlines()
        self.assertEqual(
            [line.split(": ")[0].strip() for line in said],
            ["rooted.tka:2", "rooted.tka:4", "the budget 5"],
        )

    def test_check_names_the_broken_limit(self):
        self.write("plan.json", json.dumps({"chosen": {"Fix": ["right", "lake"]}}))
        self.tkac(
            "check",
            "rooted.tka",
            "tree.csv",
            "plan.json",
            status=1,
            says=["rooted.tka:4", "east: 4 <= 3"],
        )

    def test_bad_numbers_name_their_vertex(self):
        for text, cause in [
            ("choose X costs 1 / pass;", "division by zero"),
            ("choose X costs km - 3 * pass - 1.5;", "negative weight"),
            (FISH.replace("v.pass", "v.pass - 0.1"), "factor cannot be negative"),
        ]:
            self.write("rooted.tka", text)
            self.solve(
                status=2, says=[cause, "'sea'" if "weight" in cause else "'right' (tree.csv:4)"]
            )

    def test_minimise_keeps_the_users_sign(self):
        self.write(
            "rooted.tka", "choose X; minimize sum(u in X: u.cost); require sum(u in X: u.km) >= 9;"
        )
        answer = self.answer()
        self.assertEqual((answer["objective"], answer["profit"]), (3, -3))

    def test_the_new_words_are_not_reserved(self):
        self.write("tree.csv", "id,parent,if,then,not\na,,1,2,1\nb,a,1,3,0\n")
        self.write(
            "rooted.tka",
            "param sum = 1; label where = not; choose maximise costs if earns then;\n"
            "pred if(by) = by in where; pred then(else) = else in maximise;\n"
            "require forall u: then(u) -> if(u); require count(u: then(u)) <= sum;",
        )
        self.assertEqual(self.answer()["chosen"], {"maximise": ["a"]})

    def test_small_factors_do_not_underflow(self):
        draw = random.Random(1)
        passes = [f"{draw.randint(1, 9)}e-5" for _ in range(120)]
        rows = (f"{v},{v - 1},1,{int(v == 119)},{share}\n" for v, share in enumerate(passes))
        self.write("tree.csv", "id,parent,cost,km,pass\n" + "".join(rows))
        self.write("rooted.tka", FISH)
        answer = json.loads(self.solve("-c", "10", "--json").stdout, parse_float=Fraction)
        best = 1
        for share in sorted(map(Fraction, passes))[10:]:
            best *= share
        self.assertEqual(answer["status"], "optimal")
        self.assertAlmostEqual(answer["profit"] / best, 1, places=9)

    def test_a_time_limit_leaves_an_answer_and_a_bound(self):
        draw = random.Random(1)
        names = [f"w{i}" for i in range(20)]
        rows = (
            f"{v},,{','.join(str(draw.randint(1, 999)) for _ in range(21))}\n"
            for v in range(1, 500)
        )
        self.write("tree.csv", f"id,parent,km,{','.join(names)}\n" + "".join(rows))
        self.write(
            "rooted.tka",
            "choose X earns km;"
            + "".join(f"require sum(u in X: u.{name}) <= 50000;" for name in names),
        )
        answer = self.answer("--time-limit", "1", status=3)
        self.assertEqual(answer["status"], "feasible")
        self.assertLess(answer["profit"], answer["bound"])
        self.write("plan.json", json.dumps(answer))
        self.tkac("check", "rooted.tka", "tree.csv", "plan.json")

    def test_a_generated_solver_takes_params_that_only_numbers_read(self):
        solver = os.environ["SHARES_SOLVER"]
        for cap in ["0.5", "3", "4"]:
            answer = json.loads(
                self.run_program(solver, "tree.csv", "-D", f"cap={cap}", "--json").stdout
            )
            self.assertEqual(answer | {"stats": 0}, self.answer("-D", f"cap={cap}") | {"stats": 0})
        self.run_program(solver, "tree.csv", "-D", "cup=1", status=2, says=["it can set cap"])

    def test_a_generated_solver_prices_products_on_the_tree(self):
        draw = random.Random(1)
        self.write("tree.csv", "id,parent,cost,km,pass,basin\n" + "".join(
            f"{v},{draw.randrange(v) if v else ''},{draw.randint(1, 999)},{draw.randint(1, 99)},"
            f"{draw.choice([0, 0.4, 0.9])},{draw.choice('ab')}\n" for v in range(1500)))
        flags = ["-D", "cap=20000", "-c", "45000"]
        solver = os.environ["SHARES_SOLVER"]
        answer = json.loads(self.run_program(solver, "tree.csv", *flags, "--json").stdout)
        self.assertIn("tree-fixing", answer["stats"]["techniques"])
        on_the_graph = self.answer(*flags, "--without", "tree-fixing")
        self.assertEqual(answer["profit"], on_the_graph["profit"])

    def test_equiv_compares_the_logic_around_equal_numbers(self):
        self.write("same.tka", "\n" + SHARES + "require forall u: u in Fix or u not in Fix;")
        self.write("other.tka", SHARES + "require forall u in Fix: leaf(u);")
        self.write("fish.tka", FISH)
        for name, status in [("same.tka", 0), ("other.tka", 1), ("fish.tka", 2)]:
            self.tkac("equiv", "rooted.tka", name, status=status)

    def test_explain_lists_the_numbers(self):
        self.assertRegex(
            self.tkac("explain", "rooted.tka").stdout, r"Limit +line 4, for each basin"
        )
        facts = json.loads(self.tkac("explain", "rooted.tka", "--json").stdout)
        self.assertEqual(
            (facts["products"], facts["limits"]), (1, [{"line": 4, "kind": "each_group"}])
        )

    def test_a_net_gain_shows_no_rounding(self):
        self.write("tree.csv", "id,parent,cost,km,pass\na,,1,0.37,0.13\nb,a,1,0.71,0.29\n")
        today = "maximise -sum(u: u.km * product(v in ancestry(u): v.pass));"
        self.write("rooted.tka", FISH + today)
        self.assertEqual(self.answer("-c", "0")["profit"], 0)

    def test_an_answer_never_falls_short_of_the_minimum_profit(self):
        self.write("rooted.tka", FISH + "maximise 1e13;")
        done = self.solve("--min-profit", "10000000000006.55", "--json")
        self.assertGreaterEqual(json.loads(done.stdout, parse_float=Fraction)["profit"], 10**13 + 7)
        self.write("rooted.tka", FISH)
        self.solve("--min-profit", "17.000000000000001", status=1)

    def test_the_least_capacity_is_enough(self):
        self.write("rooted.tka", "choose X costs cost / 3; require X = {u: root(u)};")
        lines = self.solve("-c", "1", "--json", status=1).stdout
        self.solve("-c", json.loads(lines, parse_float=str)["least_capacity"])

    def test_a_text_that_differs_in_case_draws_a_warning(self):
        self.write("rooted.tka", 'choose X; require forall u: u.basin = "West" -> u in X;')
        self.solve(says=["tree.csv:3", "differs in case"])

    def test_export_refuses_what_a_double_cannot_hold(self):
        self.write("rooted.tka", "choose X earns km * 1e300 * 1e300;")
        self.tkac("export", "rooted.tka", "tree.csv", status=2, says=["range of a double"])
