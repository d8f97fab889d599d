"""Random models with distances, products over subtrees, pairs and limits on paths."""

import math
from fractions import Fraction

from models import DATA, FACTORS, MEMBERS, RELATIONS, SIGNED, Model

CENTRES = [
    ("X", lambda t, X, Y: X),
    ("X", lambda t, X, Y: X),
    ("Y", lambda t, X, Y: Y),
    ("{w: w in X or w in tall}", lambda t, X, Y: X | {v for v in t.vertices if t.cell["a"][v] > 3}),
    ("{w: w not in X}", lambda t, X, Y: set(t.vertices) - X),
    (
        "{w in X: not exists z in X: parent(z, w)}",
        lambda t, X, Y: {v for v in X if t.parent[v] not in X},
    ),
]
RADII = [
    ("2", lambda t, u: 2),
    ("9 * rate", lambda t, u: Fraction(9, 2)),
    ("u.b", lambda t, u: t.cell["b"][u]),
    ("u.c + 2", lambda t, u: t.cell["c"][u] + 2),
]
KINDS = ["distance", "coverage", "subtree", "pairs", "path", "within", "share"]
EVERY = ("true", lambda t, X, Y, u: True)


def route(t, u, v):
    """None for vertices of different trees."""
    above, other = set(t.ancestry[u]), set(t.ancestry[v])
    return above ^ other if above & other else None


class RegisterModel(Model):
    """Each kind of sum gives its text, its meaning among some vertices, and whether more of it may
    be better, worse or either: 1, -1 or 0."""

    def __init__(self, seed, kinds=KINDS, huge=True, mix=()):
        """It has all the kinds of `mix`, or else one or two of `kinds`."""
        self.kinds, self.mix = kinds, list(mix)
        super().__init__(seed, products=True, huge=huge)

    def add_product(self, huge):
        for kind in self.mix or self.kinds and [self.draw.choice(self.kinds)]:
            self.add_register(kind)
        if self.mix:
            self.kinds = self.mix = []

    def add_register(self, kind):
        if kind in ("path", "within"):
            return self.add_limit_by_vertex(kind)
        place = self.draw.choice(["objective"] * 4 + ["limit"] + ["groups"] * (kind != "pairs"))
        text, value, sense = getattr(self, kind)("u in G" if place == "groups" else "u")
        sense = sense or self.draw.choice([1, 1, -1])
        if place == "objective":
            self.lines.append(f"maximise {sense} * {text};")
            self.earnings.append(lambda t, X, Y: sense * value(t, X, Y, t.vertices))
            return None
        relation = self.draw.choice([">=", ">=", ">"] if sense > 0 else ["<=", "<=", "<"])
        limit = self.draw.choice([1, 3, 6] if sense > 0 else [4, 12, 40])

        def sides(t, X, Y):
            if place == "limit":
                yield None, value(t, X, Y, t.vertices), limit
            for name in filter(None, dict.fromkeys(t.text["kind"] if place == "groups" else [])):
                group = [u for u in t.vertices if t.text["kind"][u] == name]
                yield name, value(t, X, Y, group), limit

        groups = "forall set G by kind: " * (place == "groups")
        return self.add(f"{groups}{text} {relation} {limit}", relation, sides)

    def condition(self):
        member, is_member = self.draw.choice(MEMBERS + [EVERY] * 12)
        return EVERY if "Y" in member and not self.has_y else (member.format("u"), is_member)

    def over_vertices(self, over, terms, text, reading):
        """`text` has a {} for the term, and `reading` is what that is multiplied by."""
        (member, is_member), (term, value) = self.condition(), self.draw.choice(terms)

        def total(t, X, Y, among):
            terms = [(value(t, X, Y, u), u) for u in among if is_member(t, X, Y, u)]
            return sum(times * reading(t, X, Y, u) for times, u in terms if times)

        return f"sum({over} where ({member}){text.replace('TERM', term.format('u'))})", total

    def some_distance(self):
        centres, of_centres = self.draw.choice(CENTRES)
        column = self.draw.choice(["", "a", "b", "b"])

        def nearest(t, X, Y, u):
            routes = (route(t, u, centre) for centre in of_centres(t, X, Y))
            lengths = t.cell[column] if column else [1] * len(t.vertices)
            return min(
                (sum(lengths[w] for w in edges) for edges in routes if edges is not None),
                default=math.inf,
            )

        if centres == "Y" and not self.has_y:
            return self.some_distance()
        return f"distance(u, {centres}{' by ' * bool(column)}{column})", nearest

    def distance(self, over):
        text, nearest = self.some_distance()
        if self.draw.random() < 0.5:
            return *self.over_vertices(over, DATA, f": (TERM) * {text}", nearest), -1
        cap, of_cap = self.draw.choice(RADII)
        return *self.over_vertices(
            over,
            DATA,
            f": (TERM) * min({text}, {cap})",
            lambda t, X, Y, u: min(nearest(t, X, Y, u), of_cap(t, u)),
        ), -1

    def coverage(self, over):
        (text, nearest), (radius, of_radius) = self.some_distance(), self.draw.choice(RADII)
        relation = self.draw.choice(["<=", "<=", "<", ">"])
        test = f"{text} {relation} {radius}"
        return *self.over_vertices(
            over,
            DATA,
            self.draw.choice([f" and {test}: TERM", f": if {test} then TERM else 0"]),
            lambda t, X, Y, u: RELATIONS[relation](nearest(t, X, Y, u), of_radius(t, u)),
        ), -1 if relation == ">" else 1

    def product(self, over, among):
        factor, of_factor = self.draw.choice(FACTORS)
        times, plus = self.draw.choice([(1, 0), (1, 0), (-1, 1)])
        return *self.over_vertices(
            over,
            SIGNED,
            f": (TERM) * ({plus} + {times} * product(v in {among}(u){factor}))",
            lambda t, X, Y, u: plus
            + times * math.prod(of_factor(t, X, Y, v) for v in getattr(t, among)[u]),
        ), 0

    def subtree(self, over):
        return self.product(over, "subtree")

    def share(self, over):
        return self.product(over, "ancestry")

    def pairs(self, _):
        (term, value), (factor, of_factor) = self.draw.choice(DATA), self.draw.choice(FACTORS)
        only_tall = self.draw.random() < 0.2
        ends = "u in tall, z in tall" if only_tall else "u, z"

        def total(t, X, Y, among):
            factors = [of_factor(t, X, Y, v) for v in t.vertices]
            masses = {u: value(t, X, Y, u) for u in among if t.cell["a"][u] > 3 or not only_tall}
            return Fraction(1, 4) * sum(
                masses[u] * masses[z] * math.prod(factors[v] for v in edges)
                for u in masses
                for z in masses
                if (edges := route(t, u, z)) is not None
            )

        both = f"({term.format('u')}) * ({term.format('z')})"
        return f"sum({ends}: {both} * product(v in route(u, z){factor}) / 4)", total, 0

    def add_limit_by_vertex(self, kind):
        relation = self.draw.choice(["<=", "<=", "<"])
        among, is_among = self.condition()
        radius, of_radius = self.draw.choice(RADII)
        plus = self.draw.choice([0, 2, 8])
        if kind == "within":
            left, of_left = self.some_distance()
        else:
            left, of_path = self.some_sum(DATA, "v in ancestry(u)")

            def of_left(t, X, Y, u):
                return of_path(t, X, Y, t.ancestry[u])

        self.add(
            f"forall u in {{u: {among}}}: {left} {relation} {radius} + {plus}",
            relation,
            lambda t, X, Y: [
                (f"v{u}", of_left(t, X, Y, u), of_radius(t, u) + plus)
                for u in t.vertices
                if is_among(t, X, Y, u)
            ],
        )

    def allows(self, t, X, Y):
        return super().allows(t, X, Y) and self.totals(t, X, Y)[1] != -math.inf
