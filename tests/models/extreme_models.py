"""Random models with targets, totals over groups, and `min`, `max` and `abs` of totals."""

import math
from fractions import Fraction

from models import SIGNED
from register_models import RegisterModel

SUMS = ["plain"] * 4 + ["share"] * 4 + ["distance", "coverage", "subtree"]
FACTORS = [("1", 1), ("1", 1), ("2", 2), ("1 / 3", Fraction(1, 3)), ("rate", Fraction(1, 2))]


def groups(t, columns):
    """Each name with its vertices."""
    found = {}
    for u in t.vertices:
        if all(t.text[column][u] for column in columns):
            found.setdefault(", ".join(t.text[column][u] for column in columns), []).append(u)
    return found.items()


class ExtremeModel(RegisterModel):
    """A *total* is its text and its meaning among some vertices. More of it is always better.
    `over` is the start of a sum in it, such as "u in G"."""

    def __init__(self, seed, sums=SUMS, huge=True):
        self.sums, self.caps = sums, [0, 2, 7] + [10**30] * huge
        super().__init__(seed, huge=huge)

    def add_product(self, huge):
        place = self.draw.choice(["objective"] * 3 + ["limit", "groups"])
        text, value = self.extreme("u in G" if place == "groups" else "u", depth=2)
        if place == "objective":
            self.lines.append(f"maximise {text};")
            return self.earnings.append(lambda t, X, Y: value(t, X, Y, t.vertices))
        relation, least = self.draw.choice([">=", ">=", ">"]), self.draw.choice([-9, -2, 0, 1, 3])
        columns = self.columns()

        def sides(t, X, Y):
            for name, among in groups(t, columns) if place == "groups" else [(None, t.vertices)]:
                yield name, value(t, X, Y, among), least

        each = f"forall set G by {', '.join(columns)}: " * (place == "groups")
        return self.add(f"{each}{text} {relation} {least}", relation, sides)

    def columns(self):
        return self.draw.choice([["kind"], ["kind"], ["zone"], ["kind", "zone"]])

    def plain(self, over):
        return *self.some_sum(SIGNED, over), 0

    def one_sum(self, over, kinds):
        text, value, sense = getattr(self, self.draw.choice(kinds))(over)
        sense = sense or self.draw.choice([1, 1, -1])
        plus = self.draw.choice([0, 0, 0, -2, 5])
        return f"{sense} * {text} + {plus}", lambda *at: sense * value(*at) + plus

    def total(self, over, depth):
        if depth > 0 and self.draw.random() < 0.3:
            return self.extreme(over, depth)
        return self.one_sum(over, self.sums)

    def extreme(self, over, depth):
        shape = self.draw.choice([self.least, self.capped, self.balance, self.both] * 2
                                 + [self.over_groups] * 5)
        (text, value), (times, factor) = shape(over, depth - 1), self.draw.choice(FACTORS)
        return f"{times} * ({text})", lambda *at: factor * value(*at)

    def least(self, over, depth):
        cases = [self.total(over, depth) for _ in range(self.draw.choice([2, 2, 3]))]
        text = self.draw.choice([f"min({', '.join(text for text, _ in cases)})",
                                 f"-max({', '.join(f'-({text})' for text, _ in cases)})"])
        return text, lambda *at: min(value(*at) for _, value in cases)

    def capped(self, over, depth):
        (text, value), cap = self.total(over, depth), self.draw.choice(self.caps)
        return f"min({text}, {cap})", lambda *at: min(value(*at), cap)

    def balance(self, over, _):
        signed = [kind for kind in self.sums if kind in ("plain", "share", "subtree")] or ["plain"]
        (left, of_left), (right, of_right) = (self.one_sum(over, signed) for _ in range(2))
        return f"4 - abs({left} - ({right}))", lambda *at: 4 - abs(of_left(*at) - of_right(*at))

    def both(self, over, depth):
        (left, of_left), (right, of_right) = self.capped(over, depth), self.least(over, depth)
        return f"{left} + {right}", lambda *at: of_left(*at) + of_right(*at)

    def over_groups(self, over, depth):
        group, columns = f"G{depth + 9}", self.columns()
        inner = f"u in {group}" if over == "u" else f"u in {{w: w{over[1:]} and w in {group}}}"
        name, fold = self.draw.choice([("sum", sum), ("min", min), ("-max", min)])
        text, value = (self.capped if name == "sum" else self.total)(inner, depth)

        def total(t, X, Y, among):
            values = [value(t, X, Y, [u for u in members if u in among])
                      for _, members in groups(t, columns)]
            return fold(values) if values or fold is sum else -math.inf

        body = f"-({text})" if name == "-max" else text
        return f"{name}(set {group} by {', '.join(columns)}: {body})", total

    def forest(self):
        """One with a group of every kind, or `min` would be an error."""
        while not groups(forest := super().forest(), ["kind", "zone"]):
            pass
        return forest
