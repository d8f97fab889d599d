"""Inputs on which rounding, overflow or tidying could turn a verdict."""
import itertools
import json
import random
from fractions import Fraction

from harness import ProgramTest


class Verdicts(ProgramTest):
    def given(self, model, header, rows):
        self.write("rooted.tka", "import std;\n" + model)
        lines = [f"id,parent,{header}", *(",".join(map(str, row)) for row in rows)]
        self.write("tree.csv", "\n".join(lines) + "\n")

    def valid_answer(self, *flags):
        done = self.solve("--json", *flags)
        self.write("answer.json", done.stdout)
        self.tkac("check", "rooted.tka", "tree.csv", "answer.json")
        return json.loads(done.stdout, parse_float=Fraction)

    def test_a_free_set_that_lifts_a_limit_stays_just_where_it_is_needed(self):
        self.given("choose Live costs load earns 1; choose Upgraded;"
                   "require forall u in {w: w not in Upgraded}:"
                   "  sum(v in subtree(u) where v in Live: v.load) <= u.rating;",
                   "load,rating", [("a", "", 1, 2), ("b", "a", 3, 9)])
        self.assertEqual(self.valid_answer()["chosen"], {"Live": ["a", "b"], "Upgraded": ["a"]})

    def test_printed_floats_whose_total_is_past_64_bits(self):
        for seed in range(4):
            draw = random.Random(seed)
            self.given("require rooted(X);", "weight,profit",
                       [(v, draw.randrange(v) if v else "", 10 + 90 * draw.random(),
                         draw.randrange(10_000)) for v in range(200)])
            for capacity in "900", "1800", "3800":
                self.assertEqual(self.valid_answer("-c", capacity, "--method", "hlrec")["profit"],
                                 self.valid_answer("-c", capacity)["profit"])

    def test_a_set_fits_its_own_sum_of_quotients_and_not_a_hair_less(self):
        draw = random.Random(1)
        rows = [(v, "", draw.randint(1, 99), draw.randint(10**6, 10**7)) for v in range(600)]
        for relation, profit in ("<=", 600), ("<", 599):
            self.given(f"choose X earns 1; require sum(u in X: u.a / u.b) {relation} "
                       "sum(u: u.a / u.b);", "a,b", rows)
            self.assertEqual(self.valid_answer()["profit"], profit)

    def test_a_target_is_met_or_missed_in_its_last_digit(self):
        for constant in 0, 10**8:
            self.given(f"choose X costs weight; maximise {constant} + sum(u: u.habitat * "
                       "product(v in ancestry(u): if v in X then 0.9 else 0.5));",
                       "weight,habitat", [("a", "", 1, 10), ("b", "a", 2, 10)]
                       + [(free, "b", 0, 0) for free in range(40)])
            for digits, weight in ("5", 1), ("5" + "0" * 17 + "1", 3):
                answer = self.valid_answer(f"--min-profit={constant + 13}.{digits}")
                self.assertEqual((answer["status"], answer["weight"]), ("optimal", weight))
            self.solve(f"--min-profit={constant + 17}.1{'0' * 17}1", status=1)

    def test_a_small_difference_of_huge_sums_is_maximised(self):
        self.given("choose X costs 1; maximise 1e18 * sum(u: 1 - product("
                   "v in ancestry(u) where v in X: 1 - v.risk / 1e18));",
                   "risk", [(v, "", 1 + v * 7 % 5 / 100) for v in range(5)])
        answer = self.valid_answer("-c", "1")
        self.assertEqual((answer["status"], answer["profit"]), ("optimal", Fraction("1.04")))

    def test_huge_whole_profits_are_compared_exactly_under_min_and_abs(self):
        objectives = {
            "min(set G by zone: sum(u in X where u in G: u.profit))": min,
            "0 - abs(sum(u in X: u.profit) - 1e17)": lambda sums: -abs(sum(sums) - 10**17),
            "sum(u in X: u.profit) + min(set G by zone: count(u in X: u in G))": None,
        }
        for seed, (objective, of_sums) in itertools.product(range(6), objectives.items()):
            draw = random.Random(seed)
            rows = [(v, "", v % 2, draw.choice([1, 1, -1]) * 10**17 + draw.randrange(20))
                    for v in range(8)]

            def value(chosen):
                zones = [[row[3] for row in chosen if row[2] == zone] for zone in (0, 1)]
                sums = [sum(zone) for zone in zones]
                return of_sums(sums) if of_sums else sum(sums) + min(map(len, zones))

            best = max(value(chosen) for size in range(4)
                       for chosen in itertools.combinations(rows, size))
            self.given(f"choose X costs 1; maximise {objective};", "zone,profit", rows)
            answer = self.valid_answer("-c", 3)
            self.assertEqual((answer["status"], answer["profit"]), ("optimal", best), objective)

    def test_whole_profits_near_the_end_of_64_bits(self):
        draw = random.Random(1)
        profits = [2**62 - draw.randrange(2**60) for _ in range(9)]
        self.given("require sum(u in X: u.weight) <= 4;", "weight,profit",
                   [(v, "", 1, profit) for v, profit in enumerate(profits)])
        for capacity in 0, 3:
            answer = self.valid_answer("-c", capacity)
            best = sum(sorted(profits, reverse=True)[:capacity])
            self.assertEqual((answer["status"], answer["profit"], answer["bound"]),
                             ("optimal", best, best))
        self.assertEqual(self.valid_answer(f"--min-profit={max(profits)}")["weight"], 1)
        self.assertEqual(self.valid_answer(f"--min-profit={max(profits) + 1}")["weight"], 2)

    def test_a_target_among_profits_too_far_apart_to_be_weights(self):
        rows = [(v, "", 5000 + 7 * v, (-1) ** v * (2**58 + v)) for v in range(24)]
        self.given("choose X costs weight earns profit; require true;", "weight,profit", rows)
        answer = self.valid_answer(f"--min-profit={2**59 + 3}")
        self.assertEqual((answer["status"], answer["weight"]), ("optimal", 10028))

    def test_an_answer_that_fits_a_limit_only_by_rounding_is_excluded(self):
        rows = [(v, "", 1, 10**6 + 3 + 30 * v, 10 + v) for v in range(12)]
        self.given("require sum(u in X: 1 / u.b) < sum(u where u.profit > 18: 1 / u.b);",
                   "weight,b,profit", rows)
        answer = self.valid_answer("-c", "5")
        self.assertEqual((answer["status"], answer["profit"]), ("optimal", 41))

    def test_a_frontier_ends_where_no_lighter_choice_is_allowed(self):
        self.given("require sum(u in X: u.crew) >= 5;", "weight,crew,profit",
                   [("a", "", 50, 5, 1), ("b", "a", 51, 6, 3), ("c", "a", 1, 1, 1)])
        answer = self.answer("-c", "60", "--frontier", "--time-limit", "60")
        self.assertEqual(answer["frontier"], [[50, 1], [51, 3], [52, 4]])

    def test_a_huge_profit_leaves_the_small_points_of_a_frontier_exact(self):
        self.given("choose X costs weight earns bonus; maximise sum(u: u.habitat * "
                   "product(v in ancestry(u): if v in X then 1 else 0.3));",
                   "weight,bonus,habitat", [("a", "", 20, 4 * 10**18, 11), ("b", "a", 30, 0, 7),
                                            ("c", "a", 50, 3 * 10**18, 3)])
        frontier = self.valid_answer("-c", "100", "--frontier")["frontier"]
        self.assertEqual(frontier[0], [0, Fraction("4.2")])

    def test_a_share_beyond_any_number_is_an_error_even_if_it_earns_nothing(self):
        self.write("tree.csv", "id,parent,weight,profit\n0,,1,1\n" + "".join(
            f"{v},{v - 1},1,0\n" for v in range(1, 200)))
        self.write("model.tka", "choose X costs weight; maximise sum(u: u.profit *"
                   " product(v in ancestry(u): if v in X then 1 else 1e30));")
        self.solve("-c", "100", constraint="model.tka", status=2, says=["beyond any number"])

    def test_epsilon_leaves_a_true_bound(self):
        for seed in range(40):
            draw = random.Random(seed)
            self.given("require sum(u in X: u.crew) <= 700 and independent(X);",
                       "weight,crew,profit",
                       [(v, draw.randrange(v) if v else "", draw.randint(1, 200),
                         draw.randint(1, 200), draw.randint(1, 200)) for v in range(40)])
            best = self.answer("-c", "700")["profit"]
            for epsilon in "0.01", "0.03", "0.1":
                self.assertGreaterEqual(self.answer("-c", "700", "--epsilon", epsilon)["bound"],
                                        best, (seed, epsilon))
