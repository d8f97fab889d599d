"""Models with many limits, which bring in decomposition, branching and the primal heuristics."""

import collections
import itertools
import json
import random
import re

from harness import ProgramTest, seeds

LOGIC = {
    "true": lambda up, own: True,
    "rooted(X)": lambda up, own: up or not own,
    "independent(X)": lambda up, own: not (up and own),
}
GROUP = "require forall set G by zone: "
PLAIN = "choose X costs cost earns gain;"
CAP = GROUP + "sum(u in X where u in G: u.crew) <= 0.3 * sum(u in G: u.crew);"
DENSE = "".join(f"require sum(u in X: u.use{k}) <= 0.2 * sum(u: u.use{k});" for k in range(6))
RIVER = ("choose X costs cost;"
         "maximise sum(u: u.gain * product(v in ancestry(u): if v in X then 1 else v.pass));")
SHORTFALL = ("import std; choose X costs cost; maximise sum(set G by zone:"
             " min(sum(u in X where u in G: u.gain), 0.25 * sum(u in G: u.gain)));")
MODELS = [
    PLAIN + CAP,
    PLAIN + DENSE,
    PLAIN + GROUP + "sum(u in X where u in G: u.crew) >= 0.1 * sum(u in G: u.crew);",
    PLAIN + GROUP + "sum(u in G where u not in X: u.crew) >= 0.65 * sum(u in G: u.crew);",
    PLAIN + GROUP + "sum(u in X where u in G: u.crew - 400) <= 150;",
    PLAIN + CAP + "require forall set G by ward: sum(u in X where u in G: u.use0) <= 1500;",
    PLAIN + "require forall set G by basin:"
    "sum(u in X where u in G: u.cost) >= 0.23 * sum(u in X: u.cost);",
    PLAIN + "choose Y costs crew earns 0.5 * gain; require Y subset X;" + GROUP +
    "sum(u in X where u in G: u.use0) + sum(u in Y where u in G: u.use1)"
    " <= 0.4 * sum(u in G: u.use0);",
    RIVER + CAP,
    RIVER + DENSE,
]


class ManyLimits(ProgramTest):
    def draw_tree(self, draw, size, zones, gain=None):
        reach = draw.choice([4, 10**6])
        amounts = ["cost", "gain", "crew", *(f"use{k}" for k in range(6))]
        self.rows = [{
            "id": v, "parent": v and draw.randrange(max(0, v - reach), v), "zone": f"z{v % zones}",
            "ward": f"w{draw.randrange(zones)}", "basin": f"b{draw.randrange(4)}",
            "pass": draw.choice([0, 0.5, 0.8]), **{name: draw.randint(1, 999) for name in amounts},
        } for v in range(size)]
        for row in self.rows if gain else []:
            row["gain"] = gain(row)
        lines = [self.rows[0], *(row.values() for row in self.rows)]
        self.write("tree.csv", "".join(",".join(map(str, line)) + "\n" for line in lines))

    def result(self, *flags):
        done = self.solve("--json", *flags, constraint="model.tka", status=None)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return json.loads(done.stdout)

    def by_brute_force(self, holds, sign, share):
        zones = collections.defaultdict(list)
        for row in self.rows:
            zones[row["zone"]].append(row)

        def crew(rows):
            return sign * sum(row["crew"] for row in rows)

        patterns = [[
            part for count in range(len(zone) + 1) for part in itertools.combinations(zone, count)
            if 100 * crew(part) <= share * crew(zone)
        ] for zone in zones.values()]
        profits = []
        for parts in itertools.product(*patterns):
            chosen = {row["id"]: row for part in parts for row in part}
            if all(holds(row["parent"] in chosen, row["id"] in chosen) for row in self.rows[1:]):
                rows = chosen.values()
                profits.append(sum(row["gain"] - row["cost"] * (sign < 0) for row in rows))
        return max(profits, default=None)

    def test_small_groups_against_brute_force(self):
        decomposed = 0
        for seed in seeds(30):
            draw = random.Random(seed)
            self.draw_tree(draw, 24, 8)
            logic = draw.choice(list(LOGIC))
            sign, share = draw.choice([(1, 45), (1, 55), (-1, 55)])
            self.write("model.tka", f"import std; choose X earns gain - {int(sign < 0)} * cost;"
                       f"require {logic}; {GROUP} {sign} * sum(u in X where u in G: u.crew)"
                       f" <= {sign * share / 100} * sum(u in G: u.crew);")
            with self.subTest(seed=seed):
                result = self.result("--without", "budget-from-limit", "--without", "propagation")
                self.assertEqual(result["profit"], self.by_brute_force(LOGIC[logic], sign, share))
                decomposed += "decomposition" in result["stats"]["techniques"]
        self.assertGreater(decomposed, len(seeds(30)) // 5)

    def best_under_dense_limits(self, holds, share):
        """Each sum has 16 bits of one number, whose top bit is set once the limit is broken."""
        names = [f"use{k}" for k in range(6)]

        def packed(amounts):
            return sum(amount << 16 * k for k, amount in enumerate(amounts))

        broken = packed([0x8000] * len(names))
        limits = [share * sum(row[name] for row in self.rows) // 100 for name in names]
        start = packed(0x7FFF - limit for limit in limits)
        answers = [(0, start, 0)]
        for row in self.rows:
            uses, bit = packed(row[name] for name in names), 1 << row["id"]
            answers = [
                (chosen | bit * own, total + uses * own, gain + row["gain"] * own)
                for chosen, total, gain in answers for own in (0, 1)
                if not (total + uses * own) & broken
                and (row["id"] == 0 or holds(chosen >> row["parent"] & 1, own))
            ]
        return max(gain for _, _, gain in answers)

    def test_workers_against_brute_force(self):
        shared = 0
        for seed in seeds(12):
            draw = random.Random(seed)
            logic, size = draw.choice([("true", 19), ("independent(X)", 28)])
            self.draw_tree(draw, size, 2, gain=lambda row: sum(row[f"use{k}"] for k in range(6)))
            share = 50 if logic == "true" else 27
            limits = DENSE.replace("0.2", str(share / 100))
            self.write("model.tka", f"import std; choose X earns gain; require {logic}; {limits}")
            with self.subTest(seed=seed):
                result = self.result("--without", "branch-lists", "--without", "meet-in-the-middle")
                best = self.best_under_dense_limits(LOGIC[logic], share)
                self.assertEqual(result["profit"], best)
                shared += "workers" in result["stats"]["techniques"]
        self.assertGreaterEqual(shared, len(seeds(12)) // 2)

    def test_workers_choose_the_same_on_any_number_of_threads(self):
        self.draw_tree(random.Random(1), 300, 2, gain=lambda row: 1 + row["crew"] // 20)
        self.write("model.tka", f"import std; choose X earns gain; {DENSE}")
        one, every = (self.result("--threads", threads) for threads in (1, 0))
        self.assertGreater(one["stats"]["techniques"]["workers"], 10)
        self.assertEqual(one["stats"]["techniques"], every["stats"]["techniques"])
        self.assertEqual(one["chosen"], every["chosen"])

    def test_workers_and_jobs_give_way_to_a_memory_limit(self):
        self.draw_tree(random.Random(2), 150, 2)
        self.write("model.tka", f"import std; choose X earns gain; {DENSE}")
        free = self.result("--importance")
        tight = self.result("--importance", "--memory-limit", "32M")
        self.assertIn("workers", free["stats"]["techniques"])
        self.assertNotIn("workers", tight["stats"]["techniques"])
        self.assertEqual(free["importance"], tight["importance"])

    def test_workers_leave_a_true_bound_at_a_time_limit(self):
        self.draw_tree(random.Random(2), 400, 2)
        self.write("model.tka", f"import std; choose X earns gain; {DENSE}")
        best = self.result()
        for share in (0.2, 0.5, 0.8):
            limit = share * best["stats"]["seconds"]
            done = self.solve("--json", "--time-limit", limit, constraint="model.tka", status=None)
            early = json.loads(done.stdout)
            self.assertLessEqual(early["profit"] or 0, best["profit"])
            self.assertGreaterEqual(early["bound"] or best["profit"], best["profit"])
        self.assertIn("workers", best["stats"]["techniques"])

    def test_propagation_gives_way_to_a_memory_limit(self):
        self.draw_tree(random.Random(1), 3000, 12)
        self.write("model.tka", PLAIN + GROUP + "count(u in X: u in G) <= 9;")
        flags = ["--without", "tree-fixing"]
        tight = self.result(*flags, "--memory-limit", "1500K")
        self.assertEqual(tight["profit"], self.result(*flags)["profit"])

    def test_a_stalled_descent_does_not_end_a_decomposition_that_has_paid(self):
        """By prices alone, each of these takes over 600 dives."""
        caps = GROUP + "sum(u in X where u in G: u.cost) <= 0.008 * sum(u: u.cost);"
        self.write("model.tka", RIVER + caps)
        for seed in (12, 18, 19, 28):
            draw = random.Random(seed)
            self.write("tree.csv", "id,parent,zone,cost,gain,pass\n" + "".join(
                f"{v},{v and draw.randrange(v)},{draw.randrange(16)},"
                f"{round(30_000 * draw.paretovariate(2) * draw.uniform(0.2, 2))},"
                f"{draw.expovariate(0.5):.2f},{draw.randrange(4) / 4}\n" for v in range(600)
            ))
            with self.subTest(seed=seed):
                result = self.result("-c", 10**9)
                self.assertEqual(result["status"], "optimal")
                self.assertLess(result["stats"]["techniques"].get("diving", 0), 200)

    def costs_and_shortfalls(self, holds):
        """Of every allowed choice, in quarters."""
        targets = collections.Counter()
        for row in self.rows:
            targets[row["zone"]] += row["gain"]
        answers = [(0, 0, targets)]
        for row in self.rows:
            gained = [collections.Counter(), collections.Counter({row["zone"]: 4 * row["gain"]})]
            answers = [
                (chosen | own << row["id"], cost + own * row["cost"], left - gained[own])
                for chosen, cost, left in answers for own in (0, 1)
                if row["id"] == 0 or holds(chosen >> row["parent"] & 1, own)
            ]
        return [(cost, left.total()) for _, cost, left in answers]

    def test_a_budget_just_short_of_every_target_against_brute_force(self):
        decomposed = 0
        for seed in seeds(12):
            draw = random.Random(seed)
            self.draw_tree(draw, 21, 7)
            self.write("model.tka", SHORTFALL + "require independent(X);")
            answers = self.costs_and_shortfalls(LOGIC["independent(X)"])
            capacity = min(answers, key=lambda answer: answer[::-1])[0] - 1
            shortfall = min(left for cost, left in answers if cost <= capacity)
            with self.subTest(seed=seed):
                result = self.result("-c", capacity)
                everything = sum(row["gain"] for row in self.rows)
                self.assertEqual(4 * result["profit"], everything - shortfall)
                decomposed += "decomposition" in result["stats"]["techniques"]
        self.assertGreater(decomposed, len(seeds(12)) // 2)

    def test_targets_that_only_the_relaxation_meets_are_decomposed(self):
        """No limit has a price there. By prices alone, each of these takes over 1,000 dives."""
        self.write("model.tka", SHORTFALL + "require rooted(X);")
        for seed, capacity in [(1, 42_000), (2, 49_000), (3, 43_000), (4, 45_000)]:
            self.draw_tree(random.Random(seed), 400, 16)
            with self.subTest(seed=seed):
                result = self.result("-c", capacity)
                self.assertEqual(result["status"], "optimal")
                self.assertLess(result["stats"]["techniques"].get("diving", 0), 200)

    def test_a_cap_that_a_register_raises_is_no_knapsack(self):
        """Without what the register pays, each cap would be too low, and the bound with it."""
        raised = ["sum(u in G: u.gain * product(v in ancestry(u): if v in X then 1 else v.pass))",
                  "sum(u in G where distance(u, X by crew) <= 400: u.gain)"]
        for seed in seeds(8):
            self.draw_tree(random.Random(seed), 48, 8)
            self.write("model.tka", f"{PLAIN} {GROUP} sum(u in X where u in G: u.crew) <="
                       f" 0.2 * sum(u in G: u.crew) + {raised[seed % 2]} / 8;")
            with self.subTest(seed=seed):
                self.assertEqual(self.result("-c", 10**6)["profit"],
                                 self.result("-c", 10**6, "--without", "decomposition")["profit"])

    def test_slack_in_items_against_slack_in_a_register(self):
        near = "distance(u, X by crew) <= 700"
        models = [
            f"choose X costs cost; maximise sum(u where {near}: u.gain); {CAP}",
            f"choose X; maximise -sum(u in X: u.cost); {GROUP}"
            f" sum(u in G where {near}: u.gain) >= 0.5 * sum(u in G: u.gain);",
            f"choose X costs cost; maximise min(set G by basin: sum(u in G where {near}: u.gain));",
            f"{PLAIN} require forall u: sum(v in ancestry(u) where v in X: v.use0) <= 1200; {CAP}",
            f"{PLAIN} require forall u: distance(u, X by crew) <= 2500; {CAP}",
        ]
        used = 0
        for seed in seeds(20):
            self.draw_tree(random.Random(seed), 40, 7)
            self.write("model.tka", models[seed % 5])
            with self.subTest(seed=seed):
                result = self.result("-c", 5000)
                other = self.result("-c", 5000, "--without", "slack-items")
                self.assertEqual(result["profit"], other["profit"])
                used += "slack-items" in result["stats"]["techniques"]
        self.assertGreaterEqual(used, len(seeds(20)) / 2)

    def coverage_under_caps(self, seed, share, *flags):
        self.draw_tree(random.Random(seed), 600, 8)
        self.write("model.tka", "choose X costs cost;"
                   "maximise sum(u where distance(u, X by crew) <= 1200: u.gain);"
                   f"{GROUP} sum(u in X where u in G: u.cost) <= {share} * sum(u in G: u.cost);")
        return self.result("-c", 10**6, *flags)

    def test_raised_prices_break_the_ties_of_a_coverage_that_can_be_whole(self):
        for seed in (1, 2, 3):
            with self.subTest(seed=seed):
                result = self.coverage_under_caps(seed, 0.2)
                self.assertEqual(result["profit"], sum(row["gain"] for row in self.rows))
                self.assertEqual(result["stats"]["pairs"], 0)

    def test_a_coverage_under_caps_has_a_good_answer_before_any_lists(self):
        for seed in (1, 2, 3):
            with self.subTest(seed=seed):
                result = self.coverage_under_caps(seed, 0.03, "--epsilon", 0.2)
                self.assertGreaterEqual(result["profit"], 0.8 * result["bound"])
                self.assertEqual(result["stats"]["pairs"], 0)

    def by_cbc(self, capacity):
        self.tkac("export", "model.tka", "tree.csv", "-o", "model.lp", *capacity)
        log = self.run_program("cbc", "model.lp", "maxNodes", "30", "solve").stdout
        value = re.search(r"Objective value:\s+(\S+)", log)
        return value and float(value[1]), "Stopped on" not in log

    def test_larger_models_against_cbc_and_without_each_technique(self):
        used = set()
        for seed in seeds(40):
            draw = random.Random(seed)
            size = draw.choice([80, 150])
            self.draw_tree(draw, size, draw.choice([10, size // 6]))
            model = MODELS[seed % len(MODELS)]
            self.write("model.tka", f"import std; {model} require {draw.choice(list(LOGIC))};")
            capacity = ["-c", size * draw.choice([90, 400])]
            with self.subTest(seed=seed):
                result = self.result(*capacity)
                ours = result["profit"]
                for technique in result["stats"]["techniques"]:
                    used.add(technique)
                    if technique == "decomposition" and size > 80:
                        continue  # some would take minutes
                    other = self.result(*capacity, "--without", technique)["profit"]
                    self.assertAlmostEqual(other, ours, places=5, msg=technique)
                theirs, is_proven = self.by_cbc(capacity)
                if is_proven:
                    self.assertAlmostEqual(ours, theirs, places=3)
                elif theirs is not None:
                    self.assertGreater(ours, theirs - 1e-3)
        if len(seeds(40)) >= 40:
            wanted = "decomposition branch-lists feasibility rounding diving neighbourhoods workers"
            self.assertLessEqual(set(wanted.split()), used)
