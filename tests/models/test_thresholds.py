"""Profits that are just penalties, on models that are large enough for the search to probe."""

import json
import math
import random
from fractions import Fraction

from harness import ProgramTest, seeds

GAINED = "sum(u in X where u in G: u.gain)"
SHARE = f"{GAINED} / sum(u in G: u.gain)"


def least_costs(zone):
    """By gain: the least cost of gaining at least that much."""
    costs = [0] + [math.inf] * sum(gain for _, gain in zone)
    for cost, gain in zone:
        costs = [min(own, cost + costs[max(at - gain, 0)]) for at, own in enumerate(costs)]
    return costs


class Thresholds(ProgramTest):
    def draw_zones(self, seed, count, size):
        draw = random.Random(seed)
        zones = [[(draw.randint(1, 999), draw.randint(1, 99)) for _ in range(size)]
                 for _ in range(count)]
        rows = [(number, *own) for number, zone in enumerate(zones) for own in zone]
        draw.shuffle(rows)
        self.write("tree.csv", "id,parent,zone,cost,gain\n" + "".join(
            f"{v},{v and draw.randrange(v)},{zone},{cost},{gain}\n"
            for v, (zone, cost, gain) in enumerate(rows)))
        return zones

    def result(self, model, *flags):
        self.write("model.tka", f"import std; choose X costs cost; {model}")
        return json.loads(self.solve("--json", *flags, constraint="model.tka").stdout)

    def check_fairest(self, total, unit_of):
        """With no constraint on the tree, each zone is a knapsack of its own."""
        probed = 0
        for seed in seeds(6):
            tables = [least_costs(zone) for zone in self.draw_zones(seed, 12, 14)]
            capacity = 14_000 + 1000 * (seed % 8)

            def fits(level):
                gains = [math.ceil(level / unit_of(table)) for table in tables]
                return (all(gain < len(table) for gain, table in zip(gains, tables))
                        and sum(table[gain] for gain, table in zip(gains, tables)) <= capacity)

            levels = {gain * unit_of(table) for table in tables for gain in range(len(table))}
            with self.subTest(seed=seed):
                result = self.result(f"maximise min(set G by zone: {total});", "-c", capacity)
                self.assertEqual(result["status"], "optimal")
                self.assertAlmostEqual(result["profit"], max(filter(fits, levels)), places=9)
                probed += result["stats"]["techniques"].get("thresholds", 0) > 1
        self.assertGreater(probed, len(seeds(6)) // 2)

    def test_the_least_of_whole_totals(self):
        self.check_fairest(GAINED, lambda table: 1)

    def test_the_least_of_shares(self):
        self.check_fairest(SHARE, lambda table: Fraction(1, len(table) - 1))

    def test_an_epsilon_ends_the_probes_with_a_true_bound(self):
        self.draw_zones(1, 12, 14)
        model = f"require independent(X); maximise min(set G by zone: {GAINED});"
        best = self.result(model, "-c", 16_000)["profit"]
        near = self.result(model, "-c", 16_000, "--epsilon", 0.01, "--without", "workers")
        self.assertIn("thresholds", near["stats"]["techniques"])
        self.assertGreaterEqual(near["bound"], best)
        self.assertGreaterEqual(near["profit"], 0.99 * near["bound"])

    def test_the_same_least_total_without_probes(self):
        probed = 0
        for seed in seeds(8):
            self.draw_zones(seed, 10, 10)
            logic = ["rooted", "independent"][seed % 2]
            model = f"require {logic}(X); maximise min(set G by zone: {GAINED});"
            with self.subTest(seed=seed):
                result = self.result(model, "-c", 8000)
                other = self.result(model, "-c", 8000, "--without", "thresholds")
                self.assertEqual(result["profit"], other["profit"])
                probed += "thresholds" in result["stats"]["techniques"]
        self.assertGreaterEqual(probed, math.ceil(len(seeds(8)) / 2))

    def test_shortfalls_on_either_side_of_the_least_budget_for_every_target(self):
        """Some zones are too small for the target, and a bonus tells some options apart."""
        bonus = "count(u in X: u.gain = 50)"
        probed = 0
        for seed in seeds(6):
            zones = self.draw_zones(seed, 30, 4)
            most = sum(min(sum(gain for _, gain in zone), 130) for zone in zones)
            most += sum(gain == 50 for zone in zones for _, gain in zone)
            least = self.result(
                f"require rooted(X) and {bonus} >= count(u: u.gain = 50);"
                f"require forall set G by zone: {GAINED} >= min(130, sum(u in G: u.gain));"
                "minimise sum(u in X: u.cost);", "-c", 10**6)["objective"]
            model = f"require rooted(X); maximise {bonus} + sum(set G by zone: min({GAINED}, 130));"
            for capacity in (least, least - 1):
                with self.subTest(seed=seed, capacity=capacity):
                    result = self.result(model, "-c", capacity, "--without", "decomposition")
                    self.assertEqual(result["profit"] == most, capacity == least)
                    other = self.result(model, "-c", capacity, "--without", "thresholds")
                    self.assertEqual(result["profit"], other["profit"])
                    probed += "thresholds" in result["stats"]["techniques"]
        self.assertGreater(probed, len(seeds(6)))

    def test_a_first_answer_on_either_side_of_the_least_budget(self):
        """The profit pulls away from the few answers that fit."""
        self.write("model.tka", "import std; choose X costs cost earns cost;"
                   f"require forall set G by zone: {GAINED} >= 150;")
        probed = 0
        for seed in seeds(4):
            least = sum(least_costs(zone)[150] for zone in self.draw_zones(seed, 14, 12))
            for capacity, status in [(least, "optimal"), (least - 1, "infeasible")]:
                with self.subTest(seed=seed, capacity=capacity):
                    done = self.solve("--json", "-c", capacity, "--without", "decomposition",
                                      constraint="model.tka", status=None)
                    result = json.loads(done.stdout)
                    self.assertEqual(result["status"], status)
                    self.assertIn(result["weight"], (least, None))
                    probed += "thresholds" in result["stats"]["techniques"]
        self.assertGreater(probed, len(seeds(4)))
