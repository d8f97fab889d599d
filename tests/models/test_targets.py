"""Targets, `min`, `max` and `abs`: what users see of them, and trees too large for brute force."""

import json
import random

from harness import ProgramTest, seeds

RIVER = """id,parent,cost,pass,km,basin,kind
mouth,,4,0.5,1,low,dam
mill,mouth,2,0.25,6,west,weir
ford,mouth,3,0,2,east,weir
spring,ford,1,0.5,8,east,dam
"""
REACHED = "sum(u{}: u.km * product(v in ancestry(u): if v in X then 1 else v.pass))"
ALL, OWN = REACHED.format(""), REACHED.format(" in G")
FIX = "choose X costs cost;\n"


class Commands(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("tree.csv", RIVER)

    def missed(self, model, capacity, says):
        self.write("rooted.tka", FIX + model)
        answer = self.answer("-c", capacity, status=1, says=says)
        self.assertTrue(all(miss["proved"] for miss in answer["missed"]))
        return [(miss["line"], miss["group"], miss["left"], miss["alone"])
                for miss in answer["missed"]]

    def test_a_target_is_met_or_missed_exactly(self):
        self.write("tree.csv", "id,parent,cost,pass,km\na,,5,0.1,0\nb,a,7,0.3,1\n")
        for relation, cost in [(">= 0.03", 0), ("> 0.03", 5), (">= 0.0300000000000000000001", 5)]:
            self.write("rooted.tka",
                       f"choose X; minimise sum(u in X: u.cost); require {ALL} {relation};")
            self.assertEqual(self.answer()["objective"], cost)

    def test_each_target_that_is_out_of_reach_is_named(self):
        model = (f"require {ALL} >= 15;\nrequire count(u in X) >= 0.5;\n"
                 "require sum(u in X: u.km) > 16;")
        says = ["line 2: 8.5 >= 15 fails by 6.5", "even without the other limits"]
        self.assertEqual(self.missed(model, 6, says), [(2, None, 8.5, True), (4, None, 16, True)])

    def test_a_group_is_given_its_own_best(self):
        model = f"require forall set G by basin: {OWN} >= sum(u in G: u.km);"
        self.assertEqual(self.missed(model, 6, ["line 2, east: 5 >= 10"]), [(2, "east", 5, True)])

    def test_targets_that_only_conflict_together(self):
        model = "require sum(u in X: u.km) >= 14;\nrequire sum(u in X: u.pass) >= 1;"
        self.assertEqual(self.missed(model, 5, ["with the others"]),
                         [(2, None, 9, False), (3, None, 0.75, False)])
        model = "require forall set G by kind: sum(u in X where u in G: u.km) >= "
        model += "sum(u in G: u.km) - 2;"
        self.assertEqual(self.missed(model, 2, []), [(2, "weir", 0, False)])

    def test_a_strict_limit_on_groups_that_can_be_met_is_not_named(self):
        model = ("require forall set G by basin: sum(u in X where u in G: u.km) < 6;\n"
                 "require sum(u in X: u.pass) <= 0.1;\nrequire sum(u in X: u.pass) >= 0.2;")
        self.assertEqual([miss[0] for miss in self.missed(model, 10, [])], [3, 4])

    def test_groups_by_two_columns(self):
        self.write("rooted.tka", "choose X earns km;\n"
                                 'require forall set G by basin, "kind":'
                                 "  count(u in X: u in G) <= 1;")
        self.assertEqual([use["group"] for use in self.answer()["limits"]],
                         ["low, dam", "west, weir", "east, weir", "east, dam"])
        self.assertIn("for each basin and kind", self.tkac("explain", "rooted.tka").stdout)

    def test_a_number_over_groups_may_be_data(self):
        self.write("rooted.tka", "choose X earns km;\nrequire forall u in X: u.km * 5 >\n"
                                 "max(set G by basin: sum(v in G: v.km));")
        self.assertEqual(self.answer()["chosen"]["X"], ["mill", "spring"])

    def test_the_data_may_turn_a_minimum_the_wrong_way(self):
        self.write("rooted.tka", f"{FIX}param k = 1;\nmaximise k * min(sum(u in X: u.km), 7);")
        self.assertEqual(self.answer()["profit"], 7)
        self.solve("-D", "k=-1", status=2, says=["rooted.tka:3", "convex"])

    def test_a_minimum_needs_a_group(self):
        self.write("tree.csv", "id,parent,cost,basin\na,,1,\n")
        self.write("rooted.tka", f"{FIX}maximise min(set G by basin: count(u in X: u in G));")
        self.solve(status=2, says=["rooted.tka:2", "no group"])

    def test_check_judges_a_fair_share(self):
        self.write("rooted.tka", f"{FIX}require min(set G by basin: {OWN}) >= 1;")
        self.write("claim.json", '{"chosen": {"X": ["mouth"]}}')
        done = self.tkac("check", "rooted.tka", "tree.csv", "claim.json", status=1)
        self.assertIn("0 >= 1", done.stdout + done.stderr)


def large_river(seed, size):
    draw = random.Random(seed)
    rows = [f"{v},{draw.randrange(max(0, v - 12), v) if v else ''},{draw.randint(1, 999)},"
            f"{draw.choice([0, 0.3, 0.5, 0.9])},{draw.randint(1, 500) / 10},"
            f"{draw.randrange(3)},{draw.randrange(10)}\n" for v in range(size)]
    return "id,parent,cost,pass,km,basin,zone\n" + "".join(rows)


class LargerTrees(ProgramTest):
    def test_every_way_finds_the_same_optimum(self):
        zone = "sum(u in X where u in G: u.km)"
        models = [
            f"maximise -sum(u in X: u.cost); require forall set G by basin: {OWN} >= 40;",
            f"maximise min(set G by basin: {OWN});",
            f"maximise sum(set G by zone: min({zone}, 60));",
            f"maximise sum(set G by zone: min({zone} / sum(u in G: u.km), 0.3));",
            "maximise -sum(u in X: u.cost);"
            f"require sum(set G by zone: max(0, 50 - {zone})) <= 60;",
        ]
        used = set()
        for seed in seeds(10):
            self.write("tree.csv", large_river(seed, 24 if "ancestry" in models[seed % 5] else 90))
            self.write("rooted.tka", f"import std; {FIX}" + models[seed % 5])
            best = json.loads(self.solve("--json", "-c", 4000, status=None).stdout)
            used |= set(best["stats"]["techniques"])
            for technique in best["stats"]["techniques"]:
                with self.subTest(seed=seed, technique=technique):
                    flags = ["--json", "-c", 4000, "--without", technique]
                    other = json.loads(self.solve(*flags, status=None).stdout)
                    self.assertEqual(other["status"], best["status"])
                    self.assertAlmostEqual(other["profit"] or 0, best["profit"] or 0, delta=1e-6)
        self.assertLessEqual({"expansion", "propagation"}, used)

    def test_groups_that_share_a_register_against_one_for_each(self):
        near = "distance(u, X by km)"
        lost = "product(v in subtree(u): if v in X then 0.25 else 1 - v.pass / 2)"
        totals = [f"sum(u in G where {near} <= 30: u.cost)",
                  f"sum(u in G where {near} < u.km * 1.5 - 9: u.cost / 7)",
                  f"sum(u in G: u.cost * (200 - min({near}, 45)))",
                  f"sum(u in G: 900 - {near})",
                  f"sum(u in G: u.km * (1 - {lost}))"]
        others = ["", f"require forall u: {near} <= 90;",
                  f"maximise sum(u where {near} <= 30: u.km) / 9;",
                  f"maximise -sum(u: {near}) / 9;"]
        for seed in seeds(20):
            self.write("tree.csv", large_river(seed, 18))
            self.write("rooted.tka", f"{FIX} maximise min(set G by basin: {totals[seed % 5]});"
                       + others[seed // 5 % 4])
            with self.subTest(seed=seed):
                shared, apart = (
                    json.loads(self.solve("--json", "-c", 900, *flags, status=None).stdout)
                    for flags in [[], ["--without", "shared-registers"]])
                self.assertIn("shared-registers", shared["stats"]["techniques"])
                self.assertEqual(shared["status"], apart["status"])
                self.assertAlmostEqual(shared["profit"] or 0, apart["profit"] or 0, delta=1e-6)

    def test_an_optimum_of_0_is_proved_among_many_ties(self):
        blocked = large_river(0, 400) + "lost,0,99999,0,5,far,0\n"
        for table, objective in [(blocked, f"maximise min(set G by basin: {OWN});"),
                                 (large_river(0, 400), f"minimise max(0, 100 - {ALL}) / 3;")]:
            self.write("tree.csv", table)
            self.write("rooted.tka", FIX + objective)
            answer = self.answer("-c", 20000)
            self.assertEqual((answer["status"], answer["profit"]), ("optimal", 0))
