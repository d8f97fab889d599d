"""Zones whose totals must lie in one band, which the search places by branching on its room."""

import itertools
import json
import random

from harness import ProgramTest, seeds

CREW = "set G by zone: sum(u in X where u in G: u.crew)"
LOGIC = {"true": lambda up, own: True, "independent(X)": lambda up, own: not (up and own)}


def draw_zones(draw, most_crew):
    """Each is a tree of its own, as rows of parent, crew and gain."""
    return [[(draw.randrange(v) if v else -1, draw.randint(1, most_crew), draw.randint(-20, 99))
             for v in range(draw.randint(7, 10))] for _ in range(draw.randint(8, 10))]


def best_gains_by_crew(zone, holds):
    best = {}
    for chosen in itertools.product([0, 1], repeat=len(zone)):
        if all(holds(chosen[row[0]], own) for row, own in zip(zone[1:], chosen[1:])):
            crew, gain = (sum(row[k] * own for row, own in zip(zone, chosen)) for k in (1, 2))
            best[crew] = max(gain, best.get(crew, gain))
    return best


def best_in_any_band(zones, holds, allows):
    """Once the least total is known, the zones have nothing to do with each other."""
    tables = [best_gains_by_crew(zone, holds) for zone in zones]
    profits = []
    for least in set().union(*tables):
        gains = [[gain for crew, gain in table.items() if crew >= least and allows(least, crew)]
                 for table in tables]
        if all(gains):
            profits.append(sum(map(max, gains)))
    return max(profits)


class Bands(ProgramTest):
    def write_zones(self, zones):
        self.write("tree.csv", "id,parent,zone,crew,gain\n" + "".join(
            f"{z}_{v},{f'{z}_{parent}' if v else ''},{z},{crew},{gain}\n"
            for z, zone in enumerate(zones) for v, (parent, crew, gain) in enumerate(zone)))

    def test_against_brute_force_on_each_zone(self):
        branched = decomposed = 0
        for seed in seeds(60):
            draw = random.Random(seed)
            most_crew = draw.choice([9, 60, 400])
            zones, logic = draw_zones(draw, most_crew), draw.choice(list(LOGIC))
            width = draw.randint(1 + most_crew // 6, 1 + most_crew // 2)
            limit, allows = draw.choice([
                (f"max({CREW}) - min({CREW}) <= {width}", lambda low, high: high - low <= width),
                (f"min({CREW}) > max({CREW}) - {width}", lambda low, high: high - low < width),
                (f"max({CREW}) <= 1.1 * min({CREW})", lambda low, high: 10 * high <= 11 * low)])
            self.write_zones(zones)
            self.write("model.tka",
                       f"import std; choose X earns gain; require {logic}; require {limit};")
            with self.subTest(seed=seed):
                result = json.loads(self.solve("--json", constraint="model.tka").stdout)
                self.assertEqual(result["profit"], best_in_any_band(zones, LOGIC[logic], allows))
                used = result["stats"]["techniques"]
                branched += "room-branching" in used
                decomposed += "room-branching" in used and "decomposition" in used
        self.assertGreater(branched, len(seeds(60)) // 2)
        self.assertGreater(decomposed, len(seeds(60)) // 3)
