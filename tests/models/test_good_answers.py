"""Models with many limits, where a good answer must come long before a proof. Each solve ends at
its --epsilon, which takes a good answer."""

import json
import random

from harness import ProgramTest

HABITAT = "sum(u in G: u.gain * product(v in ancestry(u): if v in X then 1 else v.pass))"


class GoodAnswers(ProgramTest):
    def solve_within(self, epsilon, model, seed, size, share_of_the_costs):
        draw = random.Random(seed)
        rows = [(v, v and draw.randrange(v), draw.randrange(20), round(draw.lognormvariate(7, 1)),
                 draw.randint(1, 99), draw.choice([0, 0, 0.3, 0.5, 0.9]), draw.randint(1, 500))
                for v in range(size)]
        self.write("tree.csv", "id,parent,zone,cost,gain,pass,km\n" + "".join(
            ",".join(map(str, row)) + "\n" for row in rows))
        self.write("model.tka", "choose X costs cost;" + model)
        capacity = int(share_of_the_costs * sum(row[3] for row in rows))
        result = json.loads(self.solve("--json", "-c", capacity, "--epsilon", epsilon,
                                       "--time-limit", 120, constraint="model.tka").stdout)
        self.assertGreaterEqual(result["profit"], (1 - epsilon) * result["bound"])
        return result

    def test_the_most_habitat_for_the_worst_of_20_zones(self):
        for seed in (1, 2):
            with self.subTest(seed=seed):
                self.solve_within(0.03, f"maximise min(set G by zone: {HABITAT});", seed, 2000, 0.1)

    def test_shortfalls_of_habitat_with_a_budget_that_just_meets_every_target(self):
        model = f"maximise sum(set G by zone: min({HABITAT}, 0.4 * sum(u in G: u.gain)));"
        self.solve_within(0.02, model, 3, 800, 0.09)

    def test_the_most_coverage_for_the_worst_of_20_zones(self):
        covered = "sum(u in G where distance(u, X by km) <= 600: u.gain)"
        self.solve_within(0.15, f"maximise min(set G by zone: {covered});", 1, 1000, 0.015)

    def test_a_coverage_under_20_caps(self):
        model = ("maximise sum(u where distance(u, X by km) <= 600: u.gain); require forall set G"
                 " by zone: sum(u in X where u in G: u.cost) <= 0.002 * sum(u: u.cost);")
        result = self.solve_within(0.033, model, 3, 600, 1)
        self.assertIn("neighbourhoods", result["stats"]["techniques"])

    def test_20_zones_that_must_be_nearly_equal_though_choosing_nothing_is_allowed(self):
        gain, cost = (f"sum(u in X where u in G: u.{column})" for column in ("gain", "cost"))
        limits = [f"max(set G by zone: {gain}) - min(set G by zone: {gain}) <= 60",
                  f"max(set G by zone: {cost}) <= 1.1 * min(set G by zone: {cost})",
                  f"forall set G by zone: abs({gain} - sum(u in X: u.gain) / 20) <= 40"]
        for limit in limits:
            with self.subTest(limit=limit):
                model = f"maximise sum(u in X: u.gain); require {limit};"
                result = self.solve_within(0.03, model, 4, 1000, 0.1)
                self.assertIn("local-search", result["stats"]["techniques"])
