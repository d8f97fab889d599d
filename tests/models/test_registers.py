"""Distances, products over subtrees, pairs and limits on paths: what users see of them, and trees
too large for the other tests' brute force."""

import bisect
import csv
import itertools
import json
import math
import random
import re

from harness import ProgramTest, seeds
from models import Forest
from register_models import RegisterModel

TOWNS = """id,parent,km,people,rent
a,,0,1,1
b,a,2,5,1
c,b,3,1,1
d,c,1,4,1
island,,0,0,9
"""
DEPOTS = "choose X costs rent;\nminimise sum(u: u.people * distance(u, X by km));\n"
PAIRS = "sum(u, v: u.people * v.people * product(w in route(u, v): if w in X then 1 else 0.5))"


class Commands(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("tree.csv", TOWNS)

    def best(self, model, *flags):
        self.write("rooted.tka", model)
        return self.answer(*flags)

    def test_each_vertex_is_shown_with_its_centre(self):
        answer = self.best(DEPOTS, "-c", "2", "-o", "plan.csv", "--draw", "plan.svg")
        self.assertEqual((answer["objective"], answer["chosen"]["X"]), (3, ["b", "d"]))
        rows = csv.DictReader(self.read("plan.csv").splitlines())
        self.assertEqual([row["centre"] for row in rows], ["b", "b", "d", "d", ""])
        self.solve("-c", "2", "--draw", "plan.dot")
        for picture in ["plan.svg", "plan.dot"]:
            self.assertEqual(set(re.findall(r"\b(\w) → (\w)", self.read(picture))),
                             {("a", "b"), ("c", "d")})

    def test_an_infinite_distance_is_not_allowed(self):
        self.write("rooted.tka", DEPOTS)
        self.solve("-c", "0", status=1)
        self.write("claim.json", '{"chosen": {"X": ["island"]}}')
        done = self.tkac("check", "rooted.tka", "tree.csv", "claim.json", status=1)
        self.assertIn("the distance of 'a' is infinite", done.stdout + done.stderr)

    def test_check_names_the_vertex_that_is_too_far(self):
        self.write("rooted.tka", "choose X;\nrequire forall u: distance(u, X by km) <= 5;")
        self.write("claim.json", '{"chosen": {"X": ["a", "island"]}}')
        done = self.tkac("check", "rooted.tka", "tree.csv", "claim.json", status=1)
        self.assertIn("at d: 6 <= 5", done.stdout + done.stderr)

    def test_a_distance_to_a_label_is_data(self):
        start = "label big = people > 3; choose X costs rent"
        near = self.best(f"{start} earns 1; require forall u in X: distance(u, big by km) <= 1;")
        self.assertEqual(near["chosen"]["X"], ["b", "c", "d"])
        capped = self.best(f"{start}; maximise sum(u in X: min(distance(u, big by km), 7));")
        self.assertEqual(capped["profit"], 2 + 1 + 7)
        self.write("rooted.tka", f"{start}; maximise sum(u in X: distance(u, big));")
        self.solve(status=2, says=["infinite", "island"])

    def test_members_that_change_nothing_still_count_for_plans_and_exact_weights(self):
        model = ("choose X costs rent; maximise sum(u: u.km *"
                 " (1 - product(v in subtree(u) where leaf(v): if v in X then 0 else 0.5)));")
        best = self.best(model, "-c", "3")
        self.assertEqual((best["objective"], best["chosen"]["X"]), (6, ["d"]))
        self.assertIn("idle-options", best["stats"]["techniques"])
        self.assertEqual(self.best(model, "-c", "3", "--exact-weight")["objective"], 6)
        lines = self.solve("-c", "3", "--json", "--plans", "7").stdout.splitlines()
        self.assertEqual([json.loads(line)["objective"] for line in lines], [6] * 7)

    def test_pairs_that_no_choice_changes_are_data(self):
        same = PAIRS.replace("if w in X then 1 else 0.5", "0.5")
        self.assertEqual(self.best(f"choose X costs 1; maximise {PAIRS};", "-c", "0")["profit"],
                         self.best(f"choose X costs 1; maximise {same};", "-c", "0")["profit"])

    def test_a_count_of_covered_vertices_can_be_limited(self):
        model = ("choose X; minimise count(u in X);"
                 "require count(u: distance(u, X by km) <= 1) >= 4;")
        self.assertEqual(self.best(model)["objective"], 3)

    def test_a_count_along_each_path_is_still_the_papers_problem(self):
        model = "choose X costs rent earns people;" \
            "require forall u: count(v in ancestry(u): v in X) <= 3;"
        self.assertEqual(self.best(model, "-c", "9", "--method", "hlrec")["profit"], 10)

    def test_a_radius_is_kept_to_its_last_digit(self):
        self.write("tree.csv", "id,parent,km\na,,0\nb,a,0.1000000000000000000000000001\nc,b,0.2\n")
        for radius, count in [("0.3", 2), ("0.3000000000000000000000000001", 1)]:
            near = f"distance(u, X by km) <= {radius}"
            start = "choose X; require forall u in X: root(u) or leaf(u);"
            fewest = self.best(f"{start} minimise count(u in X); require forall u: {near};")
            most = self.best(f"{start} maximise count(u: {near}) - 0.5 * count(u in X);")
            self.assertEqual((fewest["objective"], most["profit"]), (count, 3 - count / 2))

    def test_a_huge_radius_does_not_blur_another(self):
        self.write("tree.csv", "id,parent,km\n" + "".join(
            f"{v},{v - 1 if v else ''},3\n" for v in range(60)))
        answer = self.best("choose X costs 1; require forall u: distance(u, X by km) <= 1e20;"
                           "maximise count(u: distance(u, X by km) <= 8);", "-c", "6")
        self.assertEqual((answer["status"], answer["objective"]), ("optimal", 30))

    def test_a_tree_may_have_no_centre_however_long_its_lengths(self):
        for length in ["2.4000000000000004", "2.40000000000001"]:
            self.write("tree.csv", f"id,parent,km\na,,0\nb,a,{length}\n")
            model = "choose X costs 1; maximise count(u: distance(u, X by km) <= 4.5);"
            self.assertEqual(self.best(model, "-c", "0")["profit"], 0)

    def test_other_shapes_are_refused_with_the_nearest_one(self):
        for line, hint in [
            ("maximise sum(u: distance(u, X));", "nearer must never be worse"),
            ("maximise sum(u where distance(u, X) > 2: 1);", "nearer must never be worse"),
            ("require sum(u: distance(u, X)) = 4;", "nearer must never be worse"),
            ("minimise sum(u: distance(u, X) * distance(u, X));", "min(distance(u, X), 5)"),
            ("minimise sum(u: max(distance(u, X), 2));", "min(distance(u, X), 5)"),
            ("require exists u: distance(u, X) <= 2;", "forall u: distance(u, X) <= b"),
            ("minimise sum(u: distance(u, {v in X: parent(u, v)}));", "cannot change with"),
            ("minimise sum(u: min(u.km, 1 by km));", "distance(u, X by length)"),
            (f"maximise {PAIRS.replace('v.people', 'v.rent')};", "the same number"),
            (f"maximise {PAIRS.replace('u.people', '(u.people - 2)')};", "cannot be negative"),
            (f"maximise {PAIRS.replace('route(u, v)', 'subtree(u)')};", "route(u, v)"),
            ("maximise sum(u, v, w: 1);", "only a sum can range over pairs"),
            ("require forall u: sum(v in ancestry(u) where v in X: -1) <= 2;", "each path"),
        ]:
            with self.subTest(line=line):
                self.write("rooted.tka", f"choose X;\n{line}")
                self.solve(status=2, says=["rooted.tka:2", hint])

    def test_export_says_what_has_no_compact_programme(self):
        self.write("rooted.tka", f"choose X; maximise {PAIRS};")
        self.tkac("export", "rooted.tka", "tree.csv", "-o", "model.lp", status=2,
                  says=["a sum over pairs has no compact MILP"])
        self.assertNotIn("model.lp", self.names())

    def test_explain_names_them(self):
        self.write("rooted.tka", f"{DEPOTS}require {PAIRS} >= 9;\n"
                   "require forall u: sum(v in ancestry(u) where v in X: v.km) <= 4;")
        facts = json.loads(self.tkac("explain", "rooted.tka", "--json").stdout)
        self.assertEqual((facts["distances"], [limit["kind"] for limit in facts["limits"]]),
                         (1, ["whole", "each_path"]))
        self.assertIn("1 between pairs", self.tkac("explain", "rooted.tka").stdout)


NEAREST = "choose X costs 1; minimise sum(u: u.people * distance(u, X by km));"


def least_travel_on_a_line(towns):
    """Each of two centres serves a stretch of the (km, people), from its weighted median."""
    places = list(itertools.accumulate(km for km, _ in towns))
    people = [0, *itertools.accumulate(own for _, own in towns)]
    moments = [0, *itertools.accumulate(at * own for at, (_, own) in zip(places, towns))]

    def travel(first, end):
        at = bisect.bisect_left(people, (people[first] + people[end]) / 2) - 1
        return (places[at] * (2 * people[at] - people[first] - people[end])
                - 2 * moments[at] + moments[first] + moments[end])

    return min(travel(0, end) + travel(end, len(towns)) for end in range(1, len(towns)))


class LongHulls(ProgramTest):
    """A path or a star has a point on a hull for nearly every vertex, until it is coarsened."""

    def write_towns(self, seed, size, parent_of):
        draw = random.Random(seed)
        towns = [(draw.randint(1, 100), draw.randint(1, 20)) for _ in range(size)]
        self.write("rooted.tka", NEAREST)
        self.write("tree.csv", "id,parent,km,people\n" + "".join(
            f"{v},{parent_of(v) if v else ''},{km},{own}\n" for v, (km, own) in enumerate(towns)))
        return towns

    def least_travel(self):
        """Exact hulls would need more memory than this."""
        return self.answer("-c", "2", "--memory-limit", "200M")["objective"]

    def test_a_path(self):
        for seed in seeds(3):
            with self.subTest(seed=seed):
                towns = self.write_towns(seed, 4000, lambda v: v - 1)
                self.assertEqual(self.least_travel(), least_travel_on_a_line(towns))

    def test_a_star(self):
        travels = [km * people for km, people in self.write_towns(1, 8000, lambda v: 0)[1:]]
        self.assertEqual(self.least_travel(), sum(travels) - max(travels))


class LargerTrees(ProgramTest):
    def test_hulls_agree_with_expansion(self):
        """Products along the path can be priced either way, with code that shares little."""
        compared = 0
        for seed in seeds(80):
            model = RegisterModel(seed, ["share"], huge=False)
            self.write("rooted.tka", model.text)
            self.write("tree.csv", Forest(model.draw, 24).csv())
            with self.subTest(seed=seed, model=model.text):
                usual, other = (
                    json.loads(self.solve("--json", "-c", "25", *flags, status=None).stdout)
                    for flags in [[], ["--without", "expansion"]])
                self.assertEqual(usual["status"], other["status"])
                if usual["profit"] is not None and "expansion" in usual["stats"]["techniques"]:
                    self.assertTrue(math.isclose(usual["profit"], other["profit"], rel_tol=1e-8))
                    compared += 1
        self.assertGreater(compared, len(seeds(80)) / 10)

    def test_pairs_and_subtree_products_against_plain_lists(self):
        """The lists keep every (cost, x, value) that no other beats in all three."""

        def undominated(labels, capacity, sense):
            kept = []
            for cost, x, value in sorted(labels, key=lambda own: (own[0], -own[2])):
                if cost <= capacity and not any(
                        sense * other >= sense * x and more >= value for _, other, more in kept):
                    kept.append((cost, x, value))
            return kept

        def labels_of(v, rows, capacity, is_pairs):
            _, cost, mass, factor = rows[v]
            sense = 1 if is_pairs else -1
            own = [(0, mass, mass * mass)] if is_pairs else [(0, factor, 0), (cost, factor / 4, 0)]
            for child in (c for c, row in enumerate(rows) if row[0] == v):
                below = labels_of(child, rows, capacity, is_pairs)
                own = undominated(
                    [(c + d, x + y, a + b + 2 * x * y) if is_pairs else (c + d, x * y, a + b)
                     for c, x, a in own for d, y, b in below], capacity, sense)
            if not is_pairs:
                return [(c, x, a + mass * (1 - x)) for c, x, a in own]
            return undominated([label for c, x, a in own
                                for label in [(c, factor * x, a), (c + cost, x, a)]], capacity, 1)

        models = {
            True: "sum(u, v: u.m * v.m * product(w in route(u, v): if w in X then 1 else w.f))",
            False: "sum(u: u.m * (1 - product(v in subtree(u): if v in X then v.f / 4 else v.f)))",
        }
        for seed in seeds(8):
            draw, is_pairs = random.Random(seed), seed % 2 == 0
            rows = [(draw.randrange(max(v - 6, 0), v) if v else "", draw.randint(1, 30),
                     draw.randint(1, 50), draw.randint(0, 95) / 100) for v in range(32)]
            self.write("tree.csv", "id,parent,c,m,f\n" + "".join(
                ",".join(map(str, (v, *row))) + "\n" for v, row in enumerate(rows)))
            self.write("rooted.tka", f"choose X costs c; maximise {models[is_pairs]};")
            labels = labels_of(0, rows, 90, is_pairs)
            curve = self.answer("-c", "90", "--frontier")["frontier"]
            for capacity in range(0, 91, 9):
                with self.subTest(seed=seed, capacity=capacity):
                    best = max(value for cost, _, value in labels if cost <= capacity)
                    for found in [self.answer("-c", capacity)["profit"],
                                  max(profit for weight, profit in curve if weight <= capacity)]:
                        self.assertTrue(math.isclose(found, best, rel_tol=1e-9), (found, best))

    def test_a_wide_gap_is_closed_by_beams_and_branches(self):
        draw = random.Random(1)
        self.write("tree.csv", "id,parent,c,people\n" + "".join(
            f"{v},{draw.randrange(max(v - 4, 0), v) if v else ''},{draw.randint(100, 9999)},"
            f"{draw.randint(1, 50)}\n" for v in range(120)))
        self.write("rooted.tka", f"choose X costs c; maximise {PAIRS};")
        exact = self.answer("-c", "90000")
        self.assertIn("beams", exact["stats"]["techniques"])
        without = self.answer("-c", "90000", "--without", "beams")
        self.assertTrue(math.isclose(without["profit"], exact["profit"], rel_tol=1e-9))
        near = self.answer("-c", "90000", "--epsilon", "0.1")
        self.assertGreaterEqual(near["bound"], exact["profit"])
        self.assertGreaterEqual(near["profit"], 0.9 * near["bound"])
