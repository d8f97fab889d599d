"""Random models with numbers, each as .tka text and as plain Python on exact fractions."""

import copy
import itertools
import operator
import random
import re
from fractions import Fraction

RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    ">=": operator.ge,
    ">": operator.gt,
}


class Forest:
    """Columns a and b are at least 0, c has either sign, h is huge, p and q are shares, and kind
    and zone are text."""

    def __init__(self, draw, size):
        self.vertices = range(size)
        reach = draw.choice([1, 2, size])
        self.parent = [
            None if v == 0 or draw.random() < 0.1 else draw.randrange(max(0, v - reach), v)
            for v in self.vertices
        ]
        amount = draw.choice(
            [
                lambda: str(draw.randint(0, 9)),
                lambda: str(draw.randint(0, 9)),
                lambda: str(draw.randint(0, 9000) / 1000),
                lambda: repr(draw.randint(1, 30) * 0.1),
                lambda: repr(draw.random() * 9),
                lambda: repr(draw.random() * 90 + 10),
                lambda: draw.choice("0014"),
            ]
        )
        share = draw.choice(
            [
                lambda: draw.choice(["0", "0.5", "0.9", "1"]),
                lambda: str(draw.randint(0, 1200) / 1000),
                lambda: repr(draw.random()),
            ]
        )
        kinds = {
            "a": amount,
            "b": amount,
            "c": lambda: draw.choice(["", "", "-"]) + amount(),
            "h": lambda: str(draw.choice([0, 2**62 - draw.randrange(9), draw.randrange(2**62)])),
            "p": share,
            "q": share,
            "kind": lambda: draw.choice(["dam", "weir", "ford", ""]),
        }
        self.text = {name: [kind() for _ in self.vertices] for name, kind in kinds.items()}
        self.text["zone"] = ["north" if Fraction(a) < 3 else "south" for a in self.text["a"]]
        self.derive()

    def derive(self):
        self.cell = {name: [Fraction(text) for text in self.text[name]] for name in "abchpq"}
        self.ancestry = []
        for v, parent in enumerate(self.parent):
            self.ancestry.append([v] + ([] if parent is None else self.ancestry[parent]))
        self.subtree = [[v for v in self.vertices if u in self.ancestry[v]] for u in self.vertices]

    def part(self, kept):
        """Some vertices as a forest of their own."""
        part = copy.copy(self)
        part.vertices = range(len(kept))
        part.parent = [kept.index(self.parent[v]) if self.parent[v] in kept else None for v in kept]
        part.text = {name: [column[v] for v in kept] for name, column in self.text.items()}
        part.derive()
        return part

    def csv(self):
        rows = [["id", "parent", *self.text]]
        for v, parent in enumerate(self.parent):
            rows.append(
                [
                    f"v{v}",
                    "" if parent is None else f"v{parent}",
                    *(column[v] for column in self.text.values()),
                ]
            )
        return "".join(",".join(row) + "\n" for row in rows)

    def children(self, u):
        return [v for v in self.subtree[u] if self.parent[v] == u]


# A piece is its text, with {} for its vertex, and its meaning on a forest t, sets X and Y, and u.
DATA = [
    ("{}.a", lambda t, X, Y, u: t.cell["a"][u]),
    ("{}.b", lambda t, X, Y, u: t.cell["b"][u]),
    ("1", lambda t, X, Y, u: 1),
    ("{0}.a * rate + {0}.b / 3", lambda t, X, Y, u: t.cell["a"][u] / 2 + t.cell["b"][u] / 3),
    ("abs({0}.c) / ({0}.a + 1)", lambda t, X, Y, u: abs(t.cell["c"][u]) / (t.cell["a"][u] + 1)),
    ("max({0}.c, 1)", lambda t, X, Y, u: max(t.cell["c"][u], 1)),
    ("sum(w in subtree({}): w.b)", lambda t, X, Y, u: sum(t.cell["b"][w] for w in t.subtree[u])),
    ("count(w: adjacent({}, w))", lambda t, X, Y, u: len(t.children(u)) + len(t.ancestry[u][1:2])),
]
SIGNED = DATA + [("{}.c", lambda t, X, Y, u: t.cell["c"][u])] * 4
PROFITS = SIGNED + [("{}.h", lambda t, X, Y, u: t.cell["h"][u])]
MEMBERS = [
    ("{} in X", lambda t, X, Y, u: u in X),
    ("{} in X", lambda t, X, Y, u: u in X),
    ("{} not in X", lambda t, X, Y, u: u not in X),
    ("{0} in X and {0} not in Y", lambda t, X, Y, u: u in X and u not in Y),
    ("{} in Y", lambda t, X, Y, u: u in Y),
    ('{0} in X and {0}.kind != "dam"', lambda t, X, Y, u: u in X and t.text["kind"][u] != "dam"),
    ("{0} in X and {0} in tall", lambda t, X, Y, u: u in X and t.cell["a"][u] > 3),
    ("{0} in X and leaf({0})", lambda t, X, Y, u: u in X and not t.children(u)),
    (
        "{0} in X and not exists w in X: parent(w, {0})",
        lambda t, X, Y, u: u in X and t.parent[u] not in X,
    ),
    (
        "exists w in ancestry({0}): w in X and w.b >= 2",
        lambda t, X, Y, u: any(w in X and t.cell["b"][w] >= 2 for w in t.ancestry[u]),
    ),
    ("count(w in X: parent({}, w)) >= 2", lambda t, X, Y, u: len(X & set(t.children(u))) >= 2),
]
FACTORS = [
    (": if v in X then 1 else v.p", lambda t, X, Y, v: 1 if v in X else t.cell["p"][v]),
    (
        ": if v in X then v.q else if v in Y then 0.75 else v.p",
        lambda t, X, Y, v: (
            t.cell["q"][v] if v in X else Fraction(3, 4) if v in Y else t.cell["p"][v]
        ),
    ),
    (" where v in X: v.q", lambda t, X, Y, v: t.cell["q"][v] if v in X else 1),
    (
        " where v in X: 1 - v.p / 1e7",
        lambda t, X, Y, v: 1 - t.cell["p"][v] / 10**7 if v in X else 1,
    ),
]
LOGIC = [
    ("true", lambda t, X, Y: True),
    ("rooted(X)", lambda t, X, Y: all(t.parent[v] in (None, *X) for v in X)),
    ("independent(X)", lambda t, X, Y: all(t.parent[v] not in X for v in X)),
    ("components(X, 2)", lambda t, X, Y: sum(t.parent[v] not in X for v in X) <= 2),
    ("count(u in X) % 2 = 1", lambda t, X, Y: len(X) % 2 == 1),
    (
        "count(u in X) >= 2 and count(u in X: leaf(u)) <= 2",
        lambda t, X, Y: len(X) >= 2 and sum(not t.children(v) for v in X) <= 2,
    ),
    (
        "forall u in X: u.c > 0 or root(u)",
        lambda t, X, Y: all(t.cell["c"][v] > 0 or t.parent[v] is None for v in X),
    ),
]


class Model:
    """`limits` give the two sides of each use, and `earnings` add up to the profit."""

    def __init__(self, seed, products, huge=True):
        draw = self.draw = random.Random(seed)
        self.has_y = draw.random() < 0.35
        cost, self.cost = draw.choice(
            [
                ("a", lambda t, u: t.cell["a"][u]),
                ("a", lambda t, u: t.cell["a"][u]),
                ("a / 3 + rate", lambda t, u: t.cell["a"][u] / 3 + Fraction(1, 2)),
                ("a / (b + 7)", lambda t, u: t.cell["a"][u] / (t.cell["b"][u] + 7)),
            ]
        )
        y_costs, self.y_cost = draw.choice(
            [(" costs b", lambda t, u: t.cell["b"][u]), ("", lambda t, u: 0)]
        )
        logic, self.logic = draw.choice(LOGIC)
        self.lines = [
            "import std; param rate = 0.5; label tall = a > 3;",
            f"choose X costs {cost};",
            f"choose Y{y_costs};" if self.has_y else "label Y = a < 0;",
            f"require {logic};",
        ]
        self.weight = "sum(u in X: {})".format(re.sub(r"\b([ab])\b", r"u.\1", cost))
        self.weight += " + sum(u in Y: u.b)" if self.has_y and y_costs else ""
        self.limits, self.earnings, self.has_products = [], [], products
        kinds = [self.add_limit, self.add_groups, self.add_ratings, self.add_weight_limit]
        for _ in range(draw.choice([0, 0, 1, 1] if products else [0, 0, 1, 1, 2, 3])):
            draw.choices(kinds, [4, 2, 2, 1])[0]()
        for _ in range(draw.choice([1, 1, 2]) if products else 0):
            self.add_product(huge)
        for _ in range(draw.choice([0, 0, 1] if products else [1, 1, 2])):
            text, value = self.some_sum(PROFITS if huge else SIGNED)
            self.lines.append(f"maximise {text};")
            self.earnings.append(lambda t, X, Y, value=value: value(t, X, Y, t.vertices))
        self.constant = draw.choice([0, 0, 0, -1] + [10**8, -(10**15)] * huge)
        if self.constant:
            self.lines.append(f"maximise {self.constant};")
        self.text = "\n".join(self.lines) + "\n"

    def some_sum(self, terms, over="u"):
        (member, is_member), (term, value) = self.draw.choice(MEMBERS), self.draw.choice(terms)
        if "Y" in member and not self.has_y:
            member, is_member = MEMBERS[0]
        return (
            f"sum({over} where {member.format(over[0])}: {term.format(over[0])})",
            lambda t, X, Y, among: sum(value(t, X, Y, u) for u in among if is_member(t, X, Y, u)),
        )

    def add(self, text, relation, sides):
        self.lines.append(f"require {text};")
        self.limits.append((len(self.lines), relation, sides))

    def add_limit(self):
        relation = self.draw.choice(["<=", "<=", "<", ">=", ">", "="])
        (left, of_left), (right, of_right) = self.some_sum(SIGNED), self.some_sum(DATA)
        times, plus = self.draw.choice([0, 0, 1]), self.draw.randint(0, 12)
        self.add(
            f"{left} {relation} {times} * rate * {right} + {plus}",
            relation,
            lambda t, X, Y: [
                (
                    None,
                    of_left(t, X, Y, t.vertices),
                    Fraction(times, 2) * of_right(t, X, Y, t.vertices) + plus,
                )
            ],
        )

    def add_weight_limit(self):
        relation = self.draw.choice(["<=", "<=", "<", ">=", "="])
        times, limit = self.draw.choice([1, 1, 3, -1]), self.draw.randint(0, 20)
        self.add(
            f"{times} * ({self.weight}) {relation} {times * limit}",
            relation,
            lambda t, X, Y: [(None, times * self.totals(t, X, Y)[0], times * limit)],
        )

    def add_groups(self):
        relation = self.draw.choice(["<=", "<=", ">="])
        left, of_left = self.some_sum(DATA, "u in G")

        def sides(t, X, Y):
            for kind in filter(None, dict.fromkeys(t.text["kind"])):
                group = [u for u in t.vertices if t.text["kind"][u] == kind]
                yield kind, of_left(t, X, Y, group), sum(t.cell["b"][u] for u in group) / 2

        self.add(
            f"forall set G by kind: {left} {relation} rate * sum(u in G: u.b)", relation, sides
        )

    def add_ratings(self):
        relation = self.draw.choice(["<=", "<=", "<"])
        left, of_left = self.some_sum(DATA, "v in subtree(u)")
        among, is_among = self.draw.choice(
            [
                ("", lambda t, X, Y, u: True),
                (" in X", lambda t, X, Y, u: u in X),
                (" in {w: w not in X}", lambda t, X, Y, u: u not in X),
                (" in tall", lambda t, X, Y, u: t.cell["a"][u] > 3),
            ]
            + [(" in {w: w not in Y}", lambda t, X, Y, u: u not in Y)] * (4 * self.has_y)
        )
        times, plus = self.draw.choice([(2, 2), (2, 2), (0, 9)])
        self.add(
            f"forall u{among}: {left} {relation} {times} * u.b + {plus}",
            relation,
            lambda t, X, Y: [
                (f"v{u}", of_left(t, X, Y, t.subtree[u]), times * t.cell["b"][u] + plus)
                for u in t.vertices
                if is_among(t, X, Y, u)
            ],
        )

    def add_product(self, huge):
        (term, value), (factor, of_factor) = self.draw.choice(SIGNED), self.draw.choice(FACTORS)
        # What is lost on the way is a small difference of large sums.
        times, plus = self.draw.choice([(1, 0)] * 3 + [(-1, 1)] + [(-(10**8), 10**8)] * huge)
        share = f"{plus} + {times} * product(v in ancestry(u){factor})"
        self.lines.append(f"maximise sum(u: ({term.format('u')}) * ({share}));")

        def earned(t, X, Y):
            shares = {None: 1}
            for u in t.vertices:
                shares[u] = shares[t.parent[u]] * of_factor(t, X, Y, u)
            return sum(value(t, X, Y, u) * (plus + times * shares[u]) for u in t.vertices)

        self.earnings.append(earned)

    def uses(self, t, X, Y):
        return [(line, *use) for line, _, sides in self.limits for use in sides(t, X, Y)]

    def allows(self, t, X, Y):
        return self.logic(t, X, Y) and all(
            RELATIONS[relation](left, right)
            for _, relation, sides in self.limits
            for _, left, right in sides(t, X, Y)
        )

    def totals(self, t, X, Y):
        return (
            sum(self.cost(t, u) for u in X) + sum(self.y_cost(t, u) for u in Y),
            sum(earned(t, X, Y) for earned in self.earnings) + self.constant,
        )

    def forest(self):
        return Forest(self.draw, self.draw.randint(1, 4) if self.has_y else self.draw.randint(2, 7))

    def all_totals(self, t):
        return [totals for _, totals in self.all_choices(t)]

    def all_choices(self, t):
        """Every allowed choice, as its memberships, with its totals."""
        subsets = [
            set(some)
            for count in range(len(t.vertices) + 1)
            for some in itertools.combinations(t.vertices, count)
        ]
        return [
            ({("X", u) for u in X} | {("Y", u) for u in Y}, self.totals(t, X, Y))
            for X in subsets
            for Y in (subsets if self.has_y else [set()])
            if self.allows(t, X, Y)
        ]
