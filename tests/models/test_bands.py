"""Zones whose totals are limited on both sides: by given numbers, or by a band that may move."""

import itertools
import json
import random

from harness import ProgramTest, seeds

CREW = "set G by zone: sum(u in X where u in G: u.crew)"
LOGIC = {"true": lambda up, own: True, "independent(X)": lambda up, own: not (up and own)}


def draw_zones(draw, most_crew, least_crew=1):
    """Each is a tree of its own, as rows of parent, crew and gain."""
    return [[(draw.randrange(v) if v else -1, draw.randint(least_crew, most_crew),
              draw.randint(-20, 99))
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


def best_within(zones, holds, allows, most_in_all):
    best = {0: 0}
    for zone in zones:
        table = [pair for pair in best_gains_by_crew(zone, holds).items() if allows(pair[0])]
        sums = [(total + crew, profit + gain) for total, profit in best.items()
                for crew, gain in table]
        best = dict(sorted(sums))
    return max((profit for total, profit in best.items() if total <= most_in_all), default=None)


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

    def test_ranges_against_brute_force_on_each_zone(self):
        alternated = 0
        for seed in seeds(80):
            draw = random.Random(seed)
            most_crew = draw.choice([9, 30, 90])
            zones = draw_zones(draw, most_crew, draw.choice([1, 1, -most_crew // 2]))
            logic = draw.choice(list(LOGIC))
            low = draw.randint(most_crew // 2, most_crew)
            high = low + draw.choice([0, 1, most_crew // 8, most_crew // 3])
            total = "sum(u in X where u in G: u.crew)"
            limit, allows = draw.choice([
                (f"{total} >= {low} and {total} <= {high}", lambda own: low <= own <= high),
                (f"3 * {total} < {3 * high + 2} and -7 * {total} <= {3 - 7 * low}",
                 lambda own: 3 * own < 3 * high + 2 and -7 * own <= 3 - 7 * low),
                (f"{total} = {low}", lambda own: own == low)])
            in_all = len(zones) * draw.randint(low, high + 1)
            self.write_zones(zones)
            self.write("model.tka", f"""import std; choose X earns gain; require {logic};
                require forall set G by zone: {limit}; require sum(u in X: u.crew) <= {in_all};""")
            best = best_within(zones, LOGIC[logic], allows, in_all)
            with self.subTest(seed=seed):
                solved = self.solve("--json", constraint="model.tka", status=int(best is None))
                result = json.loads(solved.stdout)
                self.assertEqual(result["profit"], best)
                alternated += "alternating-directions" in result["stats"]["techniques"]
        self.assertGreater(alternated, len(seeds(80)) // 8)

    def test_equalities_that_share_nothing_take_few_branches(self):
        """Some of their prices are huge, or their gains nearly tie with the crews."""
        self.write("model.tka", """choose X earns gain;
            require forall set G by zone: sum(u in X where u in G: u.crew) = 300;""")
        for seed in range(12):
            draw = random.Random(seed)
            crews = [draw.randint(1, 60) for _ in range(160)]
            rows = [(v % 8, crew, crew + draw.randint(0, 2) if seed % 2 else draw.randint(1, 99))
                    for v, crew in enumerate(crews)]
            self.write("tree.csv", "id,parent,zone,crew,gain\n" + "".join(
                f"{v},{draw.randrange(v) if v else ''},{zone},{crew},{gain}\n"
                for v, (zone, crew, gain) in enumerate(rows)))
            best = [{0: 0} for _ in range(8)]
            for zone, crew, gain in rows:
                taken = [(total + crew, profit + gain) for total, profit in best[zone].items()]
                best[zone] = dict(sorted([*best[zone].items(), *taken]))
            with self.subTest(seed=seed):
                result = self.answer("--time-limit", "60", constraint="model.tka")
                self.assertEqual(result["profit"], sum(own[300] for own in best))
                self.assertLess(result["stats"]["techniques"].get("decomposition", 0), 300)
