"""Random models with limits and products against every choice, interpreted and compiled."""

import json
import os
from decimal import Decimal
from fractions import Fraction

from harness import TKAC, ProgramTest, seeds
from models import Model

TOLERANCE = Fraction(1, 10**9)


def written(number):
    """The nearest decimal of a few dozen digits, as text and as a fraction."""
    text = str(Decimal(number.numerator) / Decimal(number.denominator))
    return text, Fraction(text)


class Trial:
    """One model on one forest."""

    def __init__(self, test, model, command):
        self.test, self.model, self.command = test, model, command
        self.forest = model.forest()
        test.write("tree.csv", self.forest.csv())
        self.totals = model.all_totals(self.forest)
        weight = Fraction(model.draw.choice(self.totals)[0] if self.totals else 9)
        self.capacity_text, self.capacity = written(weight + model.draw.choice([0, 0, 1, 4]))
        self.fitting = [point for point in self.totals if point[0] <= self.capacity]

    def near(self, got, wanted):
        self.test.assertLessEqual(abs(got - wanted), TOLERANCE * abs(wanted) + Fraction(1, 10**13))

    def answers(self, exists, *flags):
        done = self.test.run_program(
            *self.command, "tree.csv", "--json", *flags, status=0 if exists else 1
        )
        self.test.write("answer.json", done.stdout)
        return [json.loads(line, parse_float=Fraction) for line in done.stdout.splitlines()]

    def true_totals(self, answer):
        """Checks all that an answer says of itself."""
        X, Y = ({int(name[1:]) for name in answer["chosen"].get(set_name, [])} for set_name in "XY")
        self.test.assertTrue(self.model.allows(self.forest, X, Y))
        weight, profit = self.model.totals(self.forest, X, Y)
        self.near(answer["weight"], weight)
        self.near(answer["profit"], profit)
        stated = [use for use in answer["limits"] if use["line"] > 4]
        uses = self.model.uses(self.forest, X, Y)
        self.test.assertEqual(
            [(use["line"], use["group"]) for use in stated], [use[:2] for use in uses]
        )
        for use, (_, _, left, right) in zip(stated, uses):
            self.near(use["left"], left)
            self.near(use["right"], right)
        return weight, profit

    def check_richest(self, answer, among):
        self.test.assertEqual(answer["status"], "optimal" if among else "infeasible")
        if among:
            self.test.assertIn(self.true_totals(answer), among)
            self.near(answer["profit"], max(profit for _, profit in among))

    def richest(self):
        self.check_richest(self.answers(self.fitting, "-c", self.capacity_text)[0], self.fitting)
        if self.fitting:
            self.test.tkac(
                "check", "model.tka", "tree.csv", "answer.json", "-c", self.capacity_text
            )

    def no_budget(self):
        self.check_richest(self.answers(self.totals)[0], self.totals)

    def exact_weight(self):
        full = [point for point in self.fitting if point[0] == self.capacity]
        self.check_richest(self.answers(full, "-c", self.capacity_text, "--exact-weight")[0], full)

    def budgets(self):
        exists = any(weight <= 12 for weight, _ in self.totals)
        answers = self.answers(exists, "--budgets", "0:12:1.5")
        self.test.assertEqual(
            [answer["capacity"] for answer in answers], [Fraction(3, 2) * i for i in range(9)]
        )
        for answer in answers:
            self.check_richest(
                answer, [point for point in self.totals if point[0] <= answer["capacity"]]
            )
        if exists:
            self.test.tkac("check", "model.tka", "tree.csv", "answer.json")

    def lightest(self):
        profit = self.model.draw.choice(self.totals)[1] if self.totals else 0
        text, wanted = written(profit - Fraction(self.model.draw.choice([-1, 1]), 1000))
        enough = [weight for weight, profit in self.totals if profit >= wanted]
        [answer] = self.answers(enough, f"--min-profit={text}")
        if enough:
            weight, profit = self.true_totals(answer)
            self.test.assertEqual((weight, answer["status"]), (min(enough), "optimal"))
            self.test.assertGreaterEqual(profit, wanted)

    def approximate(self):
        [answer] = self.answers(self.fitting, "-c", self.capacity_text, "--epsilon", "0.2")
        if self.fitting:
            best = max(profit for _, profit in self.fitting)
            slack = TOLERANCE * (abs(best) + 1)
            self.test.assertGreaterEqual(answer["bound"] + slack, best)
            self.test.assertGreaterEqual(
                self.true_totals(answer)[1] + slack, min(best, best * 4 / 5)
            )

    def frontier(self):
        [answer] = self.answers(self.fitting, "-c", self.capacity_text, "--frontier")
        self.check_richest(answer, self.fitting)
        shown = answer["frontier"]
        self.test.assertEqual(
            sorted({profit for _, profit in shown}), [profit for _, profit in shown]
        )
        for weight in {point[0] for point in self.fitting + shown}:
            self.near(
                *(
                    max(profit for at, profit in points if at <= weight + Fraction(1, 10**12))
                    for points in (shown, self.fitting)
                )
            )


class BruteForce(ProgramTest):
    def try_model(self, seed, model, command):
        self.write("model.tka", model.text)
        trial = Trial(self, model, command)
        others = [
            trial.no_budget,
            trial.exact_weight,
            trial.budgets,
            trial.lightest,
            trial.approximate,
            trial.frontier,
        ]
        for mode in [trial.richest, *model.draw.sample(others, 2)]:
            with self.subTest(
                seed=seed,
                mode=mode.__name__,
                capacity=trial.capacity_text,
                model=model.text,
                table=trial.forest.csv(),
            ):
                mode()

    def test_limits(self):
        for seed in seeds(250):
            self.try_model(seed, Model(seed, products=False), [TKAC, "solve", "model.tka"])

    def test_products(self):
        for seed in seeds(200):
            self.try_model(seed, Model(seed, products=True), [TKAC, "solve", "model.tka"])

    def test_generated_solvers(self):
        solvers = os.environ["SOLVERS"].split(":")
        for seed, solver in enumerate(solvers):
            model = Model(seed, products=seed % 2 == 1)
            for _ in seeds(12):
                self.try_model(seed, model, [solver])
