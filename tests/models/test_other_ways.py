"""Trees of hundreds of vertices, where cores, branching and long lists come into play: a model with
limits or a product must agree with the same problem said in another way."""

import json
import random
import subprocess

from harness import TKAC, ProgramTest, seeds

LOGIC = ["true", "rooted(X)", "independent(X)", "connected(X)", "dominating(X)", "antichain(X)"]
RIVER = "maximise sum(u: u.profit * product(v in ancestry(u): if v in X then 1 else v.pass));"


def pareto(points, capacity):
    kept = []
    for weight, profit in sorted(points, key=lambda point: (point[0], -point[1])):
        if weight <= capacity and (not kept or profit > kept[-1][1]):
            kept.append((weight, profit))
    return kept


class OtherWays(ProgramTest):
    def on_each_tree(self, count, sizes, check):
        for seed in seeds(count):
            draw = self.draw = random.Random(seed)
            size, reach = draw.choice(sizes), draw.choice([3, 20, 10**6])
            self.parents = [v and draw.randrange(max(0, v - reach), v) for v in range(size)]
            self.rows = []
            noise = draw.choice([3, 40])
            for _ in range(size):
                weight = draw.randint(1, 40)
                self.rows.append(
                    (
                        weight,
                        max(weight + draw.randint(-noise, noise), 0),
                        draw.randint(0, 1),
                        draw.choice([0, 0.3, 0.5, 0.77, 0.9, 1]),
                        draw.randint(30, 40 + size),
                    )
                )
            self.write(
                "tree.csv",
                "id,parent,weight,profit,marked,pass,rating\n"
                + "".join(
                    f"{v},{self.parents[v]},{','.join(map(str, row))}\n"
                    for v, row in enumerate(self.rows)
                ),
            )
            self.capacity = size * draw.randint(1, 9)
            with self.subTest(seed=seed):
                check()

    def result(self, text, *flags):
        """It must be the same without any one of the techniques that it used."""
        self.write("model.tka", "import std; label marked;" + text)
        result = self.run_with(flags)
        total = "weight" if "--min-profit" in flags else "profit"
        for technique in result["stats"]["techniques"]:
            if technique == "branch-lists" and "--frontier" in flags:
                continue  # each answer near the curve would take a branch of its own
            other = self.run_with([*flags, "--without", technique])
            self.assertEqual(other["status"], result["status"], technique)
            self.assertAlmostEqual(other[total], result[total], places=5, msg=technique)
        return result

    def run_with(self, flags):
        done = subprocess.run(
            [TKAC, "solve", "model.tka", "tree.csv", "--json", *map(str, flags)],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=120,
        )
        self.assertIn(done.returncode, [0, 1], done.stderr)
        return json.loads(done.stdout)

    def test_a_limit_is_a_budget(self):
        def check():
            logic = f"require {self.draw.choice(LOGIC)};"
            limit = f"require sum(u in X: u.weight) <= {self.capacity};"
            self.assertEqual(
                self.result(logic + limit)["profit"],
                self.result(logic, "-c", self.capacity)["profit"],
            )

        self.on_each_tree(40, [150, 600, 2500], check)

    def test_presolve_finds_the_budget_however_it_is_written(self):
        weight = "sum(u in X: u.weight)"
        on_subtrees = "forall u: sum(v in subtree(u) where v in X: v.weight)"

        def check():
            logic, most = f"require {self.draw.choice(LOGIC)};", self.capacity
            expected = self.result(logic, "-c", most)["profit"]
            for technique, text, flags in [
                ("parallel-limit", f"require 2 * {weight} < {2 * most + 1};", ["-c", 2 * most]),
                ("root-limit", f"require {on_subtrees} <= {most};", []),
                ("redundant-limit", f"require {on_subtrees} <= {most} + u.rating;", ["-c", most]),
                ("redundant-limit", f"require count(u in X) <= {2 * most};", ["-c", most]),
                (
                    "budget-from-limit",
                    f"choose X costs weight + 1 earns profit; require {weight} <= {most};",
                    ["-c", 3 * most],
                ),
            ]:
                result = self.result(text + logic, *flags)
                self.assertEqual(result["profit"], expected, text)
                self.assertIn(technique, result["stats"]["techniques"], text)
                self.assertNotEqual(result["stats"]["method"], "limits", text)

        self.on_each_tree(8, [60, 200], check)

    def test_each_part_takes_one_solve_where_a_limit_is_the_budget(self):
        def check():
            logic = f"require {self.draw.choice(LOGIC)};"
            each = ["--each", self.draw.choice(["subtree", "complement"])]
            self.write("model.tka", "import std; label marked;" + logic)
            expected = self.run_with([*each, "-c", self.capacity])
            limit = f"require sum(u in X: u.weight) <= {self.capacity};"
            self.write("model.tka", "import std; label marked;" + logic + limit)
            result = self.run_with(each)
            self.assertEqual(result["each"], expected["each"])
            # The work of a solve of each part would not show in these.
            for work in "method", "passes", "pairs":
                self.assertEqual(result["stats"][work], expected["stats"][work])

        self.on_each_tree(8, [60, 200], check)

    def test_a_limit_is_a_count(self):
        def check():
            logic = f"require {self.draw.choice(LOGIC)};"
            bound = f"{self.draw.choice(['<=', '=', '>='])} {self.draw.randint(3, 25)};"
            flags = [
                "-c",
                self.capacity,
                *self.draw.choice([[], ["--frontier"], ["--min-profit", 200]]),
            ]
            ours = self.result(f"{logic} require sum(u in X: u.marked) {bound}", *flags)
            theirs = self.result(
                f"{logic} require count(u in X: u in marked) {bound}",
                *flags,
                "--method",
                "standard",
            )
            total = "weight" if "--min-profit" in flags else "profit"
            self.assertEqual(
                (ours[total], ours.get("frontier")), (theirs[total], theirs.get("frontier"))
            )

        self.on_each_tree(40, [60, 200], check)

    def test_several_counts_are_priced(self):
        def check():
            text = (
                f"require {self.draw.choice(LOGIC)} and count(u in X: u in marked) <= 9;"
                "require count(u in X: leaf(u)) >= 7;"
            )
            ours = self.result(text, "-c", self.capacity)
            self.assertIn("counts-as-limits", ours["stats"]["techniques"])
            self.assertEqual(
                ours["profit"],
                self.result(text, "-c", self.capacity, "--method", "standard")["profit"],
            )

        self.on_each_tree(15, [60], check)

    def test_limits_are_priced_on_the_tree(self):
        used = []

        def check():
            marked = f"sum(u in X: u.marked * u.rating) {self.draw.choice(['<=', '>='])} 40000"
            text = f"require {self.draw.choice(LOGIC[:4])} and {marked};"
            used.append("tree-fixing" in self.result(text, "-c", 6000)["stats"]["techniques"])

        self.on_each_tree(10, [900, 1500], check)
        self.assertTrue(any(used))

    def test_a_near_curve_with_a_limit_or_a_product(self):
        def check():
            text = self.draw.choice(
                ["require sum(u in X: u.rating) <= 1500;", "choose X costs weight;" + RIVER]
            ) + f"require {self.draw.choice(LOGIC[:4])};"
            flags = ["-c", self.capacity, "--frontier"]
            exact = self.result(text, *flags)["frontier"]
            near = self.run_with([*flags, "--epsilon", 0.03])["frontier"]
            for weight, profit in exact:
                best = max(own for at, own in near if at <= weight)
                self.assertTrue(0.97 * profit <= best <= profit + 1e-6, (weight, profit, best))

        self.on_each_tree(12, [60, 120], check)

    def test_products_are_priced_on_the_tree(self):
        used = []

        def check():
            text = f"choose X costs weight; require {self.draw.choice(LOGIC[:3])};" + RIVER
            used.append("tree-fixing" in self.result(text, "-c", 3000)["stats"]["techniques"])

        self.on_each_tree(6, [900], check)
        self.assertTrue(any(used))

    def test_limits_on_subtrees_hold_where_the_tree_is_priced_without_them(self):
        def check():
            for rating in [2, 800]:
                text = "require forall u in {w: not root(w)}: "
                text += f"sum(v in subtree(u) where v in X: v.marked) <= {rating};"
                result = self.result(text, "-c", 3000, "--without", "redundant-limit")
                self.assertIn("tree-fixing", result["stats"]["techniques"])
            self.assertIn("lazy-limits", result["stats"]["techniques"])

        self.on_each_tree(2, [1024], check)  # an array by vertex then has no room to spare

    def test_a_limit_that_is_left_out_still_holds(self):
        """Just under what the best answer uses, it has no price, and yet that answer breaks it."""

        def check():
            logic = f"require {self.draw.choice(LOGIC[:4])}"
            plain = self.result(logic + ";", "-c", 3000)
            use = sum(self.rows[int(v)][4] for v in plain["chosen"]["X"])
            for ceiling in [use + use // 4, use, use - 1]:
                result = self.result(f"{logic} and sum(u in X: u.rating) <= {ceiling};", "-c", 3000)
                self.assertIn("lazy-limits", result["stats"]["techniques"])
                self.assertLessEqual(result["limits"][0]["left"], ceiling)
                if ceiling >= use:
                    self.assertEqual(result["profit"], plain["profit"])

        self.on_each_tree(8, [900], check)

    def test_a_cut_keeps_the_bound_of_a_tight_limit(self):
        draw = random.Random(1)
        weights = [draw.randint(1, 10**6) for _ in range(200)]
        rows = [f"{v},,{w},{w + 100_001},{draw.randint(0, 30)},0" for v, w in enumerate(weights)]
        self.write("tree.csv", "\n".join(["id,parent,weight,profit,crew,marked", *rows]))
        model = "require sum(u in X: u.crew) <= 120;"
        first = self.result(model, "-c", 2_500_000)
        # Without some techniques these two take minutes under a sanitizer.
        for result in first, self.run_with(["-c", 3_000_000]), self.run_with(["-c", 3_500_000]):
            self.assertLess(result["stats"]["pairs"], 5_000_000)

    def test_a_count_is_priced_on_a_large_tree_with_small_profits(self):
        draw = random.Random(1).randint
        rows = [f"{v},{v and draw(0, v - 1)},{draw(1, 20)},{draw(1, 20)}" for v in range(100_000)]
        self.write("tree.csv", "\n".join(["id,parent,weight,profit", *rows]))
        for components in 4, 20:
            self.write("model.tka", f"import std; require components(X, {components});")
            self.assertEqual(self.run_with(["-c", 200])["stats"]["method"], "bound")

    def plain_lists(self, step):
        """The frontier, where `step(row, list of all its children)` gives a vertex's points."""
        below = [[(0, 0)] for _ in self.rows]
        for v in reversed(range(len(self.rows))):
            own = pareto(step(self.rows[v], below[v]), self.capacity)
            parent = self.parents[v]
            below[parent] = pareto(
                ((a + c, b + d) for a, b in below[parent] for c, d in own), self.capacity
            )
        return own

    def test_ratings(self):
        def step(row, below):
            return [(0, 0)] + [(w + row[0], p + row[1]) for w, p in below if w + row[0] <= row[4]]

        text = "require rooted(X) and "
        text += "forall u: sum(v in subtree(u) where v in X: v.weight) <= u.rating;"

        def check():
            self.assertEqual(
                self.result(text, "-c", self.capacity)["profit"], self.plain_lists(step)[-1][1]
            )

        self.on_each_tree(20, [100, 300], check)

    def test_passability(self):
        def step(row, below):
            return [
                (w + cost, share * (p + row[1]))
                for w, p in below
                for cost, share in [(0, row[3]), (row[0], 1)]
            ]

        text = "choose X costs weight;" + RIVER

        def check():
            expected = self.plain_lists(step)
            self.assertAlmostEqual(
                self.result(text, "-c", self.capacity)["profit"], expected[-1][1], places=5
            )
            shown = dict(self.result(text, "-c", self.capacity, "--frontier")["frontier"])
            for weight, profit in expected:
                self.assertAlmostEqual(
                    max(p for w, p in shown.items() if w <= weight), profit, places=6
                )

        self.on_each_tree(16, [50, 120], check)
