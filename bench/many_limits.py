"""Generated plans whose limits are many or hard to meet, and their usual MILP models."""

import random
from dataclasses import dataclass
from functools import cached_property
from typing import Optional

from plans import APART, FIX, ROOTED, ZONES, Plan, Row, Terms, lp_text, species

KINDS = range(8)
YEARS = {"a": 1, "b": 0.85, "c": 0.7}  # what the gains are worth in each
EACH_ZONE = "require forall set Z by zone: sum(u in X where u in Z: u.cost) "
ZONE_CAP = EACH_ZONE + "<= 0.008 * sum(u: u.cost);"
SPENT_BY_ZONE = "set Z by zone: sum(u in X where u in Z: u.cost)"

MANY_LIMITS = {
    "a cap for each of 16 zones": ROOTED + ZONE_CAP,
    "the same caps on a river": FIX + ZONE_CAP + species("gain", "v.grade"),
    "a fair share for each of 4 districts": ROOTED
    + "require forall set D by district:"
    "sum(u in X where u in D: u.cost) >= 0.24 * sum(u in X: u.cost);",
    "16 zones that spend nearly alike": ROOTED
    + f"require max({SPENT_BY_ZONE}) <= 1.1 * min({SPENT_BY_ZONE});",
    "a site in each of n / 12 wards": ROOTED
    + "require forall set W by ward: count(u in X: u in W) >= 1;",
    "nested plans for 3 years": "".join(
        f"choose {year.upper()} earns {worth} * gain; require rooted({year.upper()});"
        for year, worth in YEARS.items()
    )
    + "require A subset B and B subset C;"
    + "".join(
        f"require sum(u in {new}: u.cost) <= 0.04 * sum(u: u.cost);"
        for new in ["A", "B where u not in A", "C where u not in B"]
    ),
    "8 budgets": APART
    + "".join(f"require sum(u in X: u.need{k}) <= 0.125 * sum(u: u.need{k});" for k in KINDS),
    "targets for 8 habitats": "choose X; minimise sum(u in X: u.cost); require rooted(X);"
    + "".join(f"require sum(u in X: u.area{k}) >= 0.25 * sum(u: u.area{k});" for k in KINDS),
}


@dataclass(frozen=True)
class ManyLimits(Plan):
    @property
    def source(self) -> str:
        return "import std; " + MANY_LIMITS[self.model]

    @cached_property
    def columns(self) -> dict[str, list[float]]:
        draw, vertices = random.Random(self.size + 1), range(self.size)
        further: dict[str, list[float]] = {
            "district": [min(draw.randrange(5), 3) for _ in vertices],
            "ward": [draw.randrange(self.size // 12) for _ in vertices],
        }
        for k in KINDS:
            further[f"need{k}"] = [draw.randint(1, 600) for _ in vertices]
            further[f"area{k}"] = [draw.randint(1, 90) * (draw.random() < 0.2) for _ in vertices]
        used = {name: column for name, column in further.items() if name in self.source}
        return Plan(self.model, self.size, self.shape).columns | used

    @property
    def capacity(self) -> Optional[int]:
        return super().capacity if "costs" in self.source else None

    def scaled(self, column: str, factor: float, name: str = "x") -> Terms:
        return {f"{name}{v}": factor * value for v, value in enumerate(self.columns[column])}

    def limit_rows(self) -> list[Row]:
        rows, cost = super().limit_rows(), self.columns["cost"]
        for zone in range(ZONES if "by zone" in self.source else 0):
            spent = {x: cost[int(x[1:])] for x in self.count(range(zone, zone + 1), 1)}
            if ZONE_CAP in self.source:
                rows.append((spent, 0.008 * sum(cost)))
            else:
                rows.append((spent | {"least": -1.1}, 0))
                rows.append(({x: -amount for x, amount in spent.items()} | {"least": 1}, 0))
        districts, wards = self.columns.get("district", []), self.columns.get("ward", [])
        for district in sorted(set(districts)):
            shares = (0.24 - (own == district) for own in districts)
            rows.append(({f"x{v}": share * cost[v] for v, share in enumerate(shares)}, 0))
        for ward in sorted(set(wards)):
            rows.append(({f"x{v}": -1 for v, own in enumerate(wards) if own == ward}, -1))
        for stem, share in [("need", 0.125), ("area", -0.25)]:
            for column in [f"{stem}{k}" for k in KINDS if f"{stem}{k}" in self.columns]:
                sign = 1 if share > 0 else -1
                rows.append((self.scaled(column, sign), share * sum(self.columns[column])))
        return rows

    def years_as_lp(self) -> str:
        objective: Terms = {}
        rows: list[Row] = []
        for before, year in zip(["", *YEARS], YEARS):
            objective |= self.scaled("gain", YEARS[year], year)
            spent = self.scaled("cost", 1, year)
            if before:
                spent |= self.scaled("cost", -1, before)
                rows += [({f"{before}{v}": 1, f"{year}{v}": -1}, 0) for v in range(self.size)]
            rows += [(spent, 0.04 * sum(self.columns["cost"])), *self.precedence_rows(year)]
        return lp_text(objective, rows, objective)

    def as_lp(self) -> str:
        if "subset" in self.source:
            return self.years_as_lp()
        if "minimise" in self.source:
            objective = self.scaled("cost", -1)
            return lp_text(objective, self.limit_rows() + self.precedence_rows("x"), objective)
        return super().as_lp()
