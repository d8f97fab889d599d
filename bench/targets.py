"""Generated plans with targets, shortfalls and fair shares, and their usual MILP models."""

from dataclasses import dataclass
from functools import cached_property
from typing import Optional

from plans import FIX, ZONES, Plan, Row, Terms, lp_text

CHEAPEST = "choose X; minimise sum(u in X: u.cost);"
BASINS = 4
RADIUS = 100


def reached(over: str, gain: str = "gain", passes: str = "grade") -> str:
    return f"sum({over}: u.{gain} * product(v in ancestry(u): if v in X then 1 else v.{passes}))"


ONE_TARGET = CHEAPEST + f"require {reached('u')} >= 0.375 * sum(u: u.gain);"
TARGETS = {
    "a target for one species": ONE_TARGET,
    "targets for two species": ONE_TARGET
    + f"require {reached('u', 'other_gain', 'score')} >= 0.5 * sum(u: u.other_gain);",
    "a target for each of 4 basins": CHEAPEST
    + f"require forall set B by basin: {reached('u in B')} >= 0.375 * sum(u in B: u.gain);",
    "the least shortfall in 16 zones": FIX
    + "require rooted(X); maximise sum(set Z by zone:"
    " min(sum(u in X where u in Z: u.gain), 0.375 * sum(u in Z: u.gain)));",
    "the most for the worst basin": FIX + f"maximise min(set B by basin: {reached('u in B')});",
    "the most for the worst of 16 zones": FIX
    + "require rooted(X); maximise min(set Z by zone: sum(u in X where u in Z: u.gain));",
    "a coverage for each of 4 basins": CHEAPEST + "require forall set B by basin: sum(u in B where"
    f" distance(u, X by land) <= {RADIUS}: u.gain) >= 0.625 * sum(u in B: u.gain);",
}


@dataclass(frozen=True)
class Targets(Plan):
    @property
    def source(self) -> str:
        return "import std; " + TARGETS[self.model]

    @cached_property
    def columns(self) -> dict[str, list[float]]:
        columns = Plan(self.model, self.size, self.shape).columns
        return columns | {"basin": [zone % BASINS for zone in columns["zone"]]}

    @property
    def capacity(self) -> Optional[int]:
        return None if CHEAPEST in self.source else super().capacity

    def lost(self, prefix: str, gain: str, column: str = "", group: int = 0) -> Terms:
        """The negated gains of one group, or with no column of all the vertices."""
        return {
            f"{prefix}{v}": -value
            for v, value in enumerate(self.columns[gain])
            if not column or self.columns[column][v] == group
        }

    def target_rows(self) -> list[Row]:
        if "basin" in self.source:
            wanted = [(self.lost("grade_", "gain", "basin", b), 0.375) for b in range(BASINS)]
        else:
            wanted = [(self.lost("grade_", "gain"), 0.375)]
        if "score" in self.source:
            wanted.append((self.lost("score_", "other_gain"), 0.5))
        return [(terms, share * sum(terms.values())) for terms, share in wanted]

    def coverage_rows(self) -> list[Row]:
        """A vertex is covered only if one near it is chosen."""
        neighbours: list[list[tuple[int, float]]] = [[] for _ in self.parents]
        for v, parent in enumerate(self.parents[1:], 1):
            neighbours[v].append((parent, self.columns["land"][v]))
            neighbours[parent].append((v, self.columns["land"][v]))
        rows: list[Row] = []
        for u in range(self.size):
            near = [(u, -1, 0.0)]
            for v, before, distance in near:
                near += [(w, v, distance + length) for w, length in neighbours[v]
                         if w != before and distance + length <= RADIUS]
            covered: Terms = {f"covered{u}": 1}
            rows += [(covered | {f"x{v}": -1 for v, _, _ in near}, 0), (covered, 1)]
        basins = (self.lost("covered", "gain", "basin", basin) for basin in range(BASINS))
        return rows + [(terms, 0.625 * sum(terms.values())) for terms in basins]

    def as_lp(self) -> str:
        rows: list[Row] = [] if self.capacity is None else [(self.total("cost"), self.capacity)]
        for passes in ["grade", "score"]:
            rows += self.chain_rows(passes, {"x": 1}) if f"v.{passes}" in self.source else []
        objective: Terms = {}
        if CHEAPEST in self.source:
            objective = self.lost("x", "cost")
            rows += self.coverage_rows() if "distance" in self.source else self.target_rows()
        elif "min(set Z" in self.source:
            objective["least"] = 1
            rows += self.precedence_rows("x")
            rows += [(self.lost("x", "gain", "zone", z) | objective, 0) for z in range(ZONES)]
        elif "zone" in self.source:
            rows += self.precedence_rows("x")
            for zone in range(ZONES):
                terms, met = self.lost("x", "gain", "zone", zone), f"met{zone}"
                objective[met] = 1
                rows += [(terms | {met: 1}, 0), ({met: 1}, -0.375 * sum(terms.values()))]
        else:
            objective["least"] = 1
            rows += [(terms | objective, 0) for terms, _ in self.target_rows()]
        return lp_text(objective, rows, self.total("cost"))
