"""What `tkac solve` prints, and its exit status."""
import json
import os
import random
import re

from harness import TREE, ProgramTest

COVER = "import std;\nrequire dominating(X);\n"
TWO_TREES = "(a:1,b:2)r;\n(c:5,d:2)r;\n"
LENGTHS = "choose X costs 1 earns length;\n"


class Answers(ProgramTest):
    def test_a_hard_core_does_not_cost_the_bounds_their_chance(self):
        draw, rows = random.Random(13002).randint, ["id,parent,weight,profit"]
        for vertex in range(3002):
            parent = draw(max(vertex - 8, 0), vertex - 1) if vertex else ""
            weight, _ = draw(1, 10000), (draw(1, 10000), draw(-1000, 1000))
            rows.append(f"{vertex},{parent},{weight},{weight + 1000}")
        self.write("tree.csv", "\n".join(rows))
        answer = self.answer("-c", "3000000")
        self.assertEqual((answer["profit"], answer["stats"]["method"]), (3794000, "bound"))
        self.assertLess(answer["stats"]["pairs"], 10**6)

    def test_json_is_one_line(self):
        done = self.solve("-c", "5", "--json")
        self.assertEqual((done.stdout.count("\n"), done.stderr), (1, ""))
        answer = json.loads(done.stdout)
        self.assertLessEqual({"method", "passes", "cells", "seconds"}, answer.pop("stats").keys())
        self.assertEqual(answer, {"status": "optimal", "profit": 11, "weight": 5, "bound": 11,
                                  "objective": 11, "chosen": {"X": ["trunk", "right", "twig"]},
                                  "limits": []})

    def test_summary(self):
        text = re.sub(r"[\d.]+ m?s ", "T ", self.solve("-c", "6").stdout)
        self.assertEqual(text, "status  optimal\nprofit  11\nweight  5 of 6\n"
                               "time    T for 4 vertices\n\nX: 3 vertices\n  trunk, right, twig\n")

    def test_summary_in_a_pipe_wraps_and_lists_every_id(self):
        ids = [f"v{number}" for number in range(1000)]
        self.write("tree.csv", "id,parent,weight,profit\n" + "".join(f"{v},,1,1\n" for v in ids))
        text = self.solve().stdout
        self.assertEqual(re.findall(r"v\d+", text), ids)
        self.assertLessEqual(max(map(len, text.splitlines())), 100)

    def test_decimals_print_exactly(self):
        self.write("tree.csv", "id,parent,weight,profit\na,,0.1,1234567890.12345678\nb,a,0.2,1\n")
        self.assertIn('"profit": 1234567891.12345678, "weight": 0.3,',
                      self.solve("-c", "0.3", "--json").stdout)

    def test_ids_stay_text(self):
        self.write("tree.csv", 'id,parent,weight,profit\n"a""\\\x1b[2J\n\u009bé",,1,1\n')
        self.assertEqual(self.answer()["chosen"]["X"], ['a"\\\x1b[2J\n\u009bé'])
        self.assertIn('a"\\\\x1b[2J\\x0a\\u009bé', self.solve().stdout)

    def test_messages_stay_text(self):
        self.write("tree.csv", TREE + "odd,\x1b[2J,1,1\n")
        self.assertNotIn("\x1b", self.solve(status=2, says=["[2J"]).stderr)

    def test_standard_input_and_no_capacity(self):
        self.assertEqual(self.answer(tree="-", input=TREE)["profit"], 16)

    def test_value_only(self):
        self.assertNotIn("chosen", self.answer("-c", "5", "--value-only"))

    def test_frontier(self):
        self.assertEqual(self.answer("-c", "5", "--frontier")["frontier"],
                         [[0, 0], [1, 2], [3, 3], [5, 11]])
        self.assertIn("weight  profit\n0       0\n1       2\n", self.solve("--frontier").stdout)

    def test_each_succeeds_where_some_are_infeasible(self):
        self.write("cover.tka", COVER)
        answer = self.answer("-c", "2", "--each", "subtree", constraint="cover.tka")
        self.assertEqual(answer["each"], {"trunk": None, "left": None, "right": 8, "twig": 8})

    def test_min_profit_and_exact_weight(self):
        self.assertEqual(self.answer("--min-profit", "3")["weight"], 3)
        self.assertEqual(self.answer("-c", "7", "--exact-weight")["profit"], 8)

    def test_method_and_index_reach_the_solver(self):
        for method in ["hlrec", "rec", "standard"]:
            self.assertEqual(self.answer("-c", "5", "--method", method)["stats"]["method"], method)
        for index in ["weight", "profit"]:
            answer = self.answer("-c", "5", "--method", "hlrec", "--index", index)
            self.assertEqual(answer["stats"]["index"], index)

    def test_each_tree_of_a_file_gets_a_line(self):
        self.write("lengths.tka", LENGTHS)
        self.write("two.nwk", TWO_TREES)
        text = self.solve("-c", "1", "--json", constraint="lengths.tka", tree="two.nwk").stdout
        self.assertEqual([json.loads(line)["profit"] for line in text.splitlines()], [2, 5])

    def test_an_empty_cell_warns_on_standard_error(self):
        self.write("tree.csv", TREE + "bud,twig,1,\n")
        self.assertEqual(self.answer("-c", "5", says=["warning", "profit"])["profit"], 11)


class Columns(ProgramTest):
    def test_renaming(self):
        self.write("tree.csv", TREE.replace("id,parent,weight", "Site,Below,Cost (k$)"))
        flags = ["--column", "id=Site", "--column", "parent=Below", "--column=Weight=Cost (k$)"]
        self.assertEqual(self.answer(*flags, "-c", "5")["profit"], 11)

    def test_a_name_may_hold_an_equals_sign(self):
        self.write("odd.tka", 'choose X costs weight earns "p=1";')
        self.assertEqual(self.answer("--column", "p=1=profit", constraint="odd.tka")["profit"], 16)

    def test_repeated_flags_leave_the_arguments_alone(self):
        self.write("some.tka", "param k = 9;\nrequire count(u: u in X) <= k;")
        self.tkac("solve", "-D", "k=1", "some.tka", "--column", "id=id", "tree.csv")

    def test_an_unknown_name_lists_the_known_ones(self):
        for renaming in ["cost=weight", "weight", "weight="]:
            self.solve("--column", renaming, status=2, says=["id, parent, weight, profit"])


class NoAnswer(ProgramTest):
    def infeasible(self, constraint, *flags, says):
        self.write("c.tka", constraint)
        answer = self.answer(*flags, constraint="c.tka", status=1, says=says)
        self.assertEqual((answer["status"], answer["profit"]), ("infeasible", None))
        return answer

    def test_a_short_budget_names_the_least_that_would_do(self):
        answer = self.infeasible(COVER, "-c", "2", says=["at least 3"])
        self.assertEqual(answer["least_capacity"], 3)

    def test_a_tree_that_cannot_hold_the_constraint(self):
        self.infeasible("require count(u: u in X) = 5;", says=["cannot hold on this tree"])

    def test_a_constraint_that_nothing_satisfies(self):
        self.infeasible("require false;", says=["warning", "nothing satisfies"])

    def test_a_weight_or_a_profit_out_of_reach(self):
        self.infeasible("", "-c", "10", "--exact-weight", says=["weighs exactly 10"])
        self.infeasible("", "--min-profit", "17", says=["earns at least 17"])


class Usage(ProgramTest):
    def test_a_bad_value_names_its_flag(self):
        for flag, value in [("--capacity", "lots"), ("--capacity", "-1"), ("--capacity", ""),
                            ("--threads", "1.5"), ("--threads", "-1"), ("--time-limit", "0"),
                            ("--memory-limit", "2X"), ("--method", "best"), ("--each", "leaf"),
                            ("--epsilon", "nan"), ("--format", "xls"), ("--max-states", "0")]:
            with self.subTest(flag=flag, value=value):
                self.assertEqual(self.solve(flag, value, status=2, says=[flag, value]).stdout, "")

    def test_mistakes_point_to_the_help(self):
        self.tkac(status=2, says=["--help"])
        self.tkac("sovle", "rooted.tka", status=2, says=["sovle", "--help"])
        self.tkac("solve", "rooted.tka", status=2, says=["TREE", "tkac solve --help"])
        self.solve("--jsno", status=2, says=["--jsno"])

    def test_a_define_may_come_before_the_command(self):
        self.write("some.tka", "param k = 9;\nrequire count(u: u in X) <= k;")
        done = self.tkac("-I.", "-D", "k=1", "solve", "some.tka", "tree.csv", "--json")
        self.assertEqual(json.loads(done.stdout)["profit"], 8)
        self.tkac("-D", status=2)

    def test_missing_files(self):
        self.solve(tree="absent.csv", status=2, says=["absent.csv"])
        self.solve(constraint="absent.tka", status=2, says=["absent.tka"])

    def test_a_diagnostic_starts_with_its_place(self):
        self.write("bad.tka", "require rooted(X);")
        self.assertRegex(self.tkac("explain", "bad.tka", status=2).stderr, r"\Abad.tka:1:9: error:")

    def test_a_closed_pipe_is_an_error(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.solve(stdout=writer, status=2, says=["standard output"])
        os.close(writer)
