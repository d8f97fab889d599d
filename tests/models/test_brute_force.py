"""Random models with limits and products against every choice, interpreted and compiled."""

import json
import os
from collections import Counter
from decimal import Context
from fractions import Fraction

from compiled_models import compiled_model
from extreme_models import ExtremeModel
from harness import TKAC, ProgramTest, seeds
from models import Model
from register_models import RegisterModel

TOLERANCE = Fraction(1, 10**9)
METHODS = [
    ["--method=hlrec"],
    ["--method=rec"],
    ["--method=standard"],
    ["--method=divide"],
    ["--index=weight"],
    ["--index=profit"],
]
# What tkac may say of a method that it does not offer for a model or for its numbers.
REFUSALS = ["serve", "needs a count", "needs rows indexed", "--method auto", "plans come from"]


class Refused(Exception):
    pass


def written(number, digits=28):
    """The nearest decimal of that many digits, as text and as a fraction."""
    text = str(Context(digits).divide(number.numerator, number.denominator))
    return text, Fraction(text)


def memberships(answer):
    return {(name, int(u[1:])) for name, members in answer["chosen"].items() for u in members}


class Trial:
    """One model on one forest."""

    def __init__(self, test, model, command):
        self.test, self.model, self.command = test, model, command
        self.forest, self.method, self.techniques = model.forest(), [], {}
        test.write("tree.csv", self.forest.csv())
        self.choices = model.all_choices(self.forest)
        self.totals = [totals for _, totals in self.choices]
        weight = Fraction(model.draw.choice(self.totals)[0] if self.totals else 9)
        self.capacity_text, self.capacity = written(weight + model.draw.choice([0, 0, 1, 4]))
        self.fitting = [point for point in self.totals if point[0] <= self.capacity]

    def near(self, got, wanted):
        self.test.assertLessEqual(abs(got - wanted), TOLERANCE * abs(wanted) + Fraction(1, 10**13))

    def answers(self, exists, *flags):
        command = [*self.command, "tree.csv", "--json", *flags, *self.method]
        done = self.test.run_program(*command, status=None)
        may_refuse = self.method in METHODS
        if may_refuse and done.returncode in (2, 3) and any(t in done.stderr for t in REFUSALS):
            raise Refused
        self.test.assertEqual(done.returncode, 0 if exists else 1, f"{command}\n{done.stderr}")
        self.test.write("answer.json", done.stdout)
        answers = [json.loads(line, parse_float=Fraction) for line in done.stdout.splitlines()]
        self.techniques.update(answers[-1]["stats"]["techniques"])
        return answers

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
            best = max(profit for _, profit in among)
            self.near(answer["profit"], best)
            self.test.assertEqual(answer["bound"], answer["profit"])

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
        off = Fraction(self.model.draw.choice([-1, 0, 1]), 10 ** self.model.draw.choice([3, 20]))
        text, wanted = written(profit + off, self.model.draw.choice([15, 18, 60, 60]))
        enough = [weight for weight, profit in self.totals if profit >= wanted]
        [answer] = self.answers(enough, f"--min-profit={text}")
        if enough:
            weight, profit = self.true_totals(answer)
            self.test.assertEqual((weight, answer["status"]), (min(enough), "optimal"))
            stated = answer["profit"] + abs(profit) / 10**16
            self.test.assertGreaterEqual(min(profit, stated), wanted)

    def approximate(self):
        [answer] = self.answers(self.fitting, "-c", self.capacity_text, "--epsilon", "0.2")
        if self.fitting:
            best = max(profit for _, profit in self.fitting)
            slack = TOLERANCE * (abs(best) + 1)
            self.test.assertGreaterEqual(answer["bound"] + slack, best)
            if answer["status"] == "optimal":
                self.near(answer["profit"], best)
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

    def near_frontier(self):
        flags = ["-c", self.capacity_text, "--frontier", "--epsilon", "0.2"]
        [answer] = self.answers(self.fitting, *flags)
        for weight, profit in self.fitting:
            best = max(own for at, own in answer["frontier"] if at <= weight + Fraction(1, 10**12))
            self.test.assertGreaterEqual(
                best + abs(profit) / 10**8 + Fraction(1, 10**12), min(profit, profit * 4 / 5)
            )

    def profits_of(self, is_wanted):
        return [profit for members, (weight, profit) in self.choices
                if weight <= self.capacity and is_wanted(members)]

    def importance(self):
        [answer] = self.answers(self.fitting, "-c", self.capacity_text, "--importance")
        self.check_richest(answer, self.fitting)
        if not self.fitting:
            return
        best = max(profit for _, profit in self.fitting)
        self.test.assertEqual({name: list(own) for name, own in answer["importance"].items()},
                              answer["chosen"])
        for name, u in memberships(answer):
            rest = self.profits_of(lambda members: (name, u) not in members)
            loss = answer["importance"][name][f"v{u}"]
            self.test.assertEqual(loss is not None, bool(rest))
            if rest:
                self.test.assertLessEqual(abs(best - max(rest) - loss),
                                          TOLERANCE * (abs(best) + abs(max(rest)) + 1))

    def plans(self):
        count, differ = self.model.draw.choice([(2, 1), (5, 1), (12, 1), (4, 2), (3, 3)])
        answers = self.answers(
            self.fitting, "-c", self.capacity_text, f"--plans={count}", f"--differ={differ}"
        )
        earlier = []
        for number in range(1, count + 1):
            left = self.profits_of(lambda own: all(len(own ^ plan) >= differ for plan in earlier))
            if not left:
                break
            answer = answers[number - 1]
            self.test.assertEqual((answer["plan"], answer["status"]), (number, "optimal"))
            self.test.assertLessEqual(self.true_totals(answer)[0], self.capacity)
            self.near(answer["profit"], max(left))
            self.test.assertTrue(all(len(memberships(answer) ^ plan) >= differ for plan in earlier))
            earlier.append(memberships(answer))
        self.test.assertEqual(len(answers), max(len(earlier), 1))

    def each(self):
        t, which = self.forest, self.model.draw.choice(["subtree", "complement"])
        [answer] = self.answers(True, "-c", self.capacity_text, "--each", which)
        for u in t.vertices:
            part = t.part([v for v in t.vertices if (v in t.subtree[u]) == (which == "subtree")])
            profits = [p for weight, p in self.model.all_totals(part) if weight <= self.capacity]
            self.test.assertEqual(answer["each"][f"v{u}"] is not None, bool(profits))
            if profits:
                self.near(answer["each"][f"v{u}"], max(profits))


class BruteForce(ProgramTest):
    def setUp(self):
        super().setUp()
        self.tried, self.skipped = Counter(), Counter()

    def try_model(self, seed, model, command):
        self.write("model.tka", model.text)
        trial = Trial(self, model, command)
        self.tried["forests"] += 1
        self.skipped["forests"] += not trial.fitting  # these test only the verdict "infeasible"
        queries = [
            trial.richest,
            trial.lightest,
            trial.no_budget,
            trial.exact_weight,
            trial.budgets,
            trial.approximate,
            trial.frontier,
            trial.near_frontier,
            trial.importance,
            trial.plans,
        ]
        for query in queries[:2] + model.draw.sample(queries[2:] + [trial.each], 3):
            self.run_query(seed, trial, query, [])
        for technique in list(trial.techniques):
            self.run_query(seed, trial, model.draw.choice(queries), ["--without", technique])
        if not model.limits and not model.has_products:
            for method in METHODS:
                self.run_query(seed, trial, model.draw.choice(queries + [trial.each]), method)

    def run_query(self, seed, trial, query, method):
        trial.method = method
        self.tried["methods"] += method in METHODS
        with self.subTest(
            seed=seed,
            query=query.__name__,
            method=method,
            capacity=trial.capacity_text,
            model=trial.model.text,
            table=trial.forest.csv(),
        ):
            try:
                query()
            except Refused:
                self.skipped["methods"] += 1

    def check_few_are_skipped(self, **most):
        for kind, share in most.items():
            self.assertLess(self.skipped[kind], share * self.tried[kind], kind)

    def test_limits(self):
        for seed in seeds(300):
            self.try_model(seed, Model(seed, products=False), [TKAC, "solve", "model.tka"])
        self.check_few_are_skipped(forests=0.4, methods=0.5)

    def test_products(self):
        for seed in seeds(200):
            self.try_model(seed, Model(seed, products=True), [TKAC, "solve", "model.tka"])
        self.check_few_are_skipped(forests=0.3)

    def test_registers(self):
        for seed in seeds(200):
            self.try_model(seed, RegisterModel(seed), [TKAC, "solve", "model.tka"])
        self.check_few_are_skipped(forests=0.5)

    def test_extremes(self):
        for seed in seeds(150):
            self.try_model(seed, ExtremeModel(seed), [TKAC, "solve", "model.tka"])
        self.check_few_are_skipped(forests=0.5)

    def test_generated_solvers(self):
        solvers = os.environ["SOLVERS"].split(":")
        for seed, solver in enumerate(solvers):
            model = compiled_model(seed)
            for _ in seeds(12):
                self.try_model(seed, model, [solver])
