"""Generated plans with several limits or with products, and their usual MILP models."""

import random
from dataclasses import dataclass
from functools import cached_property
from typing import Iterable, Optional

Terms = dict[str, float]
Row = tuple[Terms, float]  # the terms are at most the number

ROOTED = "choose X costs cost earns gain; require rooted(X);"
APART = "choose X costs cost earns gain; require independent(X);"
FIX = "choose X costs cost;"
LABOUR = "require sum(u in X: u.labour) <= 0.125 * sum(u: u.labour);"
LAND = "require sum(u in X: u.land) <= 0.125 * sum(u: u.land);"
ZONES = 16


def species(gain: str, otherwise: str) -> str:
    factor = f"if v in X then 1 else {otherwise}"
    return f"maximise sum(u: u.{gain} * product(v in ancestry(u): {factor}));"


LIMITS = {
    "two budgets": ROOTED + LABOUR,
    "three budgets": APART + LABOUR + LAND,
    "two counts": ROOTED
    + "require count(u in X: u.zone < 4) <= 25 and count(u in X: u.zone > 12) >= 35;",
    "a quota for each zone": ROOTED
    + "require forall set Z by zone: count(u in X: u in Z) >= 0.125 * count(u in Z);",
    "a rating for each line": ROOTED
    + "require forall u: sum(v in subtree(u) where v in X: v.cost) <= u.rating;",
}
RIVERS = {
    "one species": FIX + species("gain", "v.grade"),
    "a score for each barrier": FIX + species("other_gain", "v.score"),
    "two species": FIX + species("gain", "v.grade") + species("other_gain", "v.score"),
    "two projects": FIX
    + "choose Y costs 0.5 * cost; require forall u in Y: u not in X;"
    + species("gain", "if v in Y then max(0.8, v.grade) else v.grade"),
    "two budgets on a river": FIX + LABOUR + species("gain", "v.grade"),
}


def lp_text(objective: Terms, rows: Iterable[Row], binaries: Iterable[str]) -> str:
    def written(terms: Terms) -> str:
        return "\n".join(f"{factor:+.12g} {name}" for name, factor in terms.items() if factor)

    limits = (f"{written(terms)} <= {most}" for terms, most in rows)
    return "\n".join(
        ["Maximize", written(objective), "Subject To", *limits, "Binaries", *binaries, "End\n"]
    )


@dataclass(frozen=True)
class Plan:
    """`shape` is random, chain, or river: a vertex mostly prolongs the stem before it."""

    model: str
    size: int
    shape: str

    @property
    def source(self) -> str:
        """The .tka text. A model that has no name here is that text itself."""
        named = LIMITS | RIVERS | {"one budget": ROOTED}
        return "import std; " + named.get(self.model, self.model)

    @cached_property
    def parents(self) -> list[int]:
        draw = random.Random(self.size)
        prolongs = {"random": 0, "river": 0.6, "chain": 1}[self.shape]
        return [-1] + [
            v - 1 if draw.random() < prolongs else draw.randrange(v) for v in range(1, self.size)
        ]

    @cached_property
    def columns(self) -> dict[str, list[float]]:
        draw, vertices = random.Random(-self.size - 1), range(self.size)
        cost = [round(1000 * draw.paretovariate(2) * draw.randint(5, 60)) for _ in vertices]
        beyond = list(cost)
        for v in reversed(vertices[1:]):
            beyond[self.parents[v]] += beyond[v]
        return {
            "cost": list(cost),
            "gain": [round(draw.expovariate(0.5), 2) for _ in vertices],
            "other_gain": [round(draw.expovariate(0.5), 2) for _ in vertices],
            "labour": [draw.randint(1, 80) / 4 for _ in vertices],
            "land": [draw.randint(1, 300) for _ in vertices],
            "zone": [draw.randrange(ZONES) for _ in vertices],
            "rating": [draw.randint(max(cost[v], beyond[v] // 5), beyond[v]) for v in vertices],
            "grade": [draw.choice([0, 0.25, 0.5, 0.75]) for _ in vertices],
            "score": [draw.randint(200, 990) / 1000 for _ in vertices],
        }

    @property
    def capacity(self) -> Optional[int]:
        return int(sum(self.columns["cost"])) // 8

    def as_csv(self) -> str:
        lines = [["id", "parent", *self.columns]]
        for v, cells in enumerate(zip(self.parents, *self.columns.values())):
            lines.append([str(v), *map(str, cells)])
        return "".join(",".join(line) + "\n" for line in lines)

    def total(self, column: str) -> Terms:
        return {f"x{v}": value for v, value in enumerate(self.columns[column])}

    def count(self, zones: range, sign: int) -> Terms:
        return {f"x{v}": sign for v, zone in enumerate(self.columns["zone"]) if zone in zones}

    def precedence_rows(self, x: str) -> list[Row]:
        return [({f"{x}{v}": 1, f"{x}{up}": -1}, 0) for v, up in enumerate(self.parents) if v]

    def limit_rows(self) -> list[Row]:
        edges = list(enumerate(self.parents))[1:]
        rows: list[Row] = [
            (self.total(column), sum(self.columns[column]) / 8)
            for column, line in [("labour", LABOUR), ("land", LAND)]
            if line in self.source
        ]
        if ROOTED in self.source:
            rows += self.precedence_rows("x")
        if APART in self.source:
            rows += [({f"x{v}": 1, f"x{parent}": 1}, 1) for v, parent in edges]
        if self.model == "two counts":
            rows += [(self.count(range(4), 1), 25), (self.count(range(13, ZONES), -1), -35)]
        if self.model == "a quota for each zone":
            members = [self.count(range(zone, zone + 1), -1) for zone in range(ZONES)]
            rows += [(terms, -len(terms) / 8) for terms in members]
        if self.model == "a rating for each line":
            loads = [{f"x{v}": cost, f"load{v}": -1} for v, cost in enumerate(self.columns["cost"])]
            for v, parent in edges:
                loads[parent][f"load{v}"] = 1
            rows += [(terms, 0) for terms in loads]
            rows += [({f"load{v}": 1}, rating) for v, rating in enumerate(self.columns["rating"])]
        return rows

    def chain_rows(self, passes: str, projects: Terms) -> list[Row]:
        """A probability chain: each project lifts the share past a barrier by a part of its own."""
        rows: list[Row] = [({f"{passes}_sea": 1}, 1)]
        for v, (parent, before) in enumerate(zip(self.parents, self.columns[passes])):
            arriving = f"{passes}_{parent if v else 'sea'}"
            past = {f"{passes}_{v}": 1, arriving: -before}
            for project, after in projects.items():
                lift, gained = f"lift_{passes}_{project}{v}", max(after - before, 0)
                past[lift] = -1
                rows += [({lift: 1, cause: -gained}, 0) for cause in [f"{project}{v}", arriving]]
            rows.append((past, 0))
        return rows

    def as_lp(self) -> str:
        vertices = range(self.size)
        budget, rows = self.total("cost"), self.limit_rows()
        projects: Terms = {"x": 1}
        if self.model == "two projects":
            projects["y"] = 0.8
            budget |= {f"y{v}": self.columns["cost"][v] / 2 for v in vertices}
            rows += [({f"x{v}": 1, f"y{v}": 1}, 1) for v in vertices]
        objective = self.total("gain") if "earns" in self.source else {}
        for passes, gain in [("grade", "gain"), ("score", "other_gain")]:
            if f"v.{passes}" in self.source:
                rows += self.chain_rows(passes, projects)
                objective |= {f"{passes}_{v}": self.columns[gain][v] for v in vertices}
        binaries = (f"{project}{v}" for project in projects for v in vertices)
        return lp_text(objective, [(budget, self.capacity or 0), *rows], binaries)
