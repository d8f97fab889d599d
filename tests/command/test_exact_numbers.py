"""Decimals, printed doubles and huge values: every verdict against exact fractions."""
import itertools
import json
import random
from decimal import Decimal, getcontext
from fractions import Fraction

from harness import ProgramTest, seeds

getcontext().prec = 1000

CONSTRAINTS = {
    "true": lambda parents, chosen: True,
    "rooted(X)": lambda parents, chosen: all(parents[v] in (None, *chosen) for v in chosen),
    "independent(X)": lambda parents, chosen: all(parents[v] not in chosen for v in chosen),
    "count(u: u in X) >= 3": lambda parents, chosen: len(chosen) >= 3,
}
KINDS = [
    lambda draw: str(draw.randint(0, 30)),
    lambda draw: str(draw.randint(0, 3000) / 10),
    lambda draw: repr(draw.randint(1, 30) * 0.1),
    lambda draw: repr(draw.random() * 100),
    lambda draw: repr(draw.random() * 10.0 ** draw.randint(-30, 30)),
    lambda draw: draw.choice(["1e30", "1e300", "1e-300", "9" * 25]),
    lambda draw: str(4 * 10 ** 18 + draw.randint(0, 9)),
    lambda draw: f"{draw.randint(1, 3)}.{draw.randint(0, 9):040d}",
]


def column(draw, size):
    usual, rare = draw.choice(KINDS), draw.choice(KINDS)
    return [(usual if draw.random() < 0.7 else rare)(draw) for _ in range(size)]


def near_a_sum(draw, cells):
    """The sum of some cells, or just beside it."""
    total = sum(Decimal(cell) for cell in cells if draw.random() < 0.5)
    return str(total + draw.choice([0, 0, 1, -1]) * Decimal(10) ** draw.choice([0, -17, -45]))


class Case:
    def __init__(self, seed):
        draw = self.draw = random.Random(seed)
        size = draw.randint(1, 8)
        self.parents = [draw.choice([None, *range(v), *range(v)]) for v in range(size)]
        self.formula = draw.choice(list(CONSTRAINTS))
        self.weights = column(draw, size)
        self.profits = [draw.choice(["", "", "", "-"]) + cell for cell in column(draw, size)]
        self.capacity = near_a_sum(draw, self.weights).lstrip("-")
        subsets = (chosen for count in range(size + 1)
                   for chosen in itertools.combinations(range(size), count))
        self.fitting = [self.totals(chosen) for chosen in subsets
                        if self.allows(chosen)
                        and self.totals(chosen)[0] <= Fraction(self.capacity)]

    def allows(self, chosen):
        return CONSTRAINTS[self.formula](self.parents, chosen)

    def totals(self, chosen):
        return tuple(sum(Fraction(cells[v]) for v in chosen)
                     for cells in (self.weights, self.profits))

    def table(self):
        rows = zip(self.parents, self.weights, self.profits)
        return "id,parent,weight,profit\n" + "".join(
            f"v{v},{'' if parent is None else f'v{parent}'},{weight},{profit}\n"
            for v, (parent, weight, profit) in enumerate(rows))

    def tolerance(self, a, b):
        """Whole profits within 64 bits are compared exactly, and others to nine digits."""
        values = map(Fraction, self.profits)
        if all(value.denominator == 1 and abs(value) < 2 ** 63 for value in values):
            return 0
        return max(abs(a), abs(b)) / 10 ** 9


class ExactNumbers(ProgramTest):
    def each_case(self, count, check):
        for seed in seeds(count):
            case = Case(seed)
            self.write("tree.csv", case.table())
            self.write("rooted.tka", f"import std; require {case.formula};")
            with self.subTest(seed=seed, formula=case.formula, capacity=case.capacity,
                              table=case.table()):
                check(case)

    def checked_answer(self, case, exists, *flags):
        done = self.solve("--json", "-c", case.capacity, *flags, status=0 if exists else 1)
        answer = json.loads(done.stdout, parse_float=Fraction)
        if exists:
            chosen = [int(name[1:]) for name in answer["chosen"]["X"]]
            self.assertTrue(case.allows(chosen))
            self.assertEqual((answer["weight"], answer["profit"]), case.totals(chosen))
            self.assertLessEqual(answer["weight"], Fraction(case.capacity))
        return answer

    def check_richest(self, case, totals, *flags):
        answer = self.checked_answer(case, totals, *flags)
        if totals:
            best = max(profit for _, profit in totals)
            self.assertEqual(answer["status"], "optimal")
            self.assertLessEqual(best - answer["profit"], case.tolerance(best, answer["profit"]))
        return answer

    def test_the_richest_answer(self):
        def check(case):
            answer = self.check_richest(case, case.fitting)
            if case.fitting:
                self.write("answer.json", json.dumps({"chosen": answer["chosen"]}))
                self.tkac("check", "rooted.tka", "tree.csv", "answer.json", "-c", case.capacity)
        self.each_case(400, check)

    def test_an_exact_weight(self):
        def check(case):
            full = [totals for totals in case.fitting if totals[0] == Fraction(case.capacity)]
            answer = self.check_richest(case, full, "--exact-weight")
            if full:
                self.assertEqual(answer["weight"], Fraction(case.capacity))
        self.each_case(200, check)

    def test_the_lightest_answer(self):
        def check(case):
            wanted = near_a_sum(case.draw, case.profits)
            enough = [weight for weight, profit in case.fitting if profit >= Fraction(wanted)]
            answer = self.checked_answer(case, enough, f"--min-profit={wanted}")
            if enough:
                self.assertEqual(answer["weight"], min(enough))
                self.assertGreaterEqual(answer["profit"], Fraction(wanted))
        self.each_case(200, check)

    def test_an_approximation(self):
        def check(case):
            answer = self.checked_answer(case, case.fitting, "--epsilon", "0.1")
            if case.fitting:
                best = max(profit for _, profit in case.fitting)
                slack = case.tolerance(best, answer["profit"])
                self.assertGreaterEqual(answer["bound"] + slack, best)
                self.assertGreaterEqual(answer["profit"] + slack, min(best, best * 9 / 10))
        self.each_case(200, check)

    def test_the_frontier(self):
        def check(case):
            frontier = self.check_richest(case, case.fitting, "--frontier").get("frontier", [])
            for weight in {point[0] for point in case.fitting + frontier}:
                best, shown = (max(profit for at, profit in points if at <= weight)
                               for points in (case.fitting, frontier))
                self.assertLessEqual(abs(best - shown), case.tolerance(best, shown))
        self.each_case(150, check)
