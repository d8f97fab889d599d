"""Generated instances, and their MILP models."""

import random
from dataclasses import dataclass
from functools import cached_property

FORMULAS = {
    "independent": "independent(X)",
    "rooted": "rooted(X)",
    "connected": "connected(X)",
    "dominating": "dominating(X)",
    "4 components": "components(X, 4)",
}


@dataclass(frozen=True)
class Instance:
    """`shape` is random, binary or deep; `profits` is unrelated, near, plus or equal."""

    constraint: str
    size: int
    capacity: int
    shape: str = "random"
    profits: str = "unrelated"
    heaviest: int = 1000

    @property
    def source(self) -> str:
        """The .tka text. A constraint that has no name here is that text itself."""
        formula = FORMULAS.get(self.constraint)
        return "import std; " + (f"require {formula};" if formula else self.constraint)

    @cached_property
    def rows(self) -> list[tuple[int, int, int]]:
        """Parent, weight and profit of each vertex. Parents come first."""
        draw = random.Random(self.size + self.heaviest).randint
        tenth = self.heaviest // 10
        rows = []
        for vertex in range(self.size):
            earliest = {"random": 0, "deep": max(vertex - 8, 0)}.get(self.shape)
            if vertex == 0 or earliest is None:
                parent = (vertex + 1) // 2 - 1
            else:
                parent = draw(earliest, vertex - 1)
            weight = draw(1, self.heaviest)
            profit = {
                "unrelated": draw(1, self.heaviest),
                "plus": weight + tenth,
                "equal": weight,
                "near": max(weight + draw(-tenth, tenth), 1),
            }[self.profits]
            rows.append((parent, weight, profit))
        return rows

    def as_csv(self) -> str:
        lines = (
            f"{v},{p if p >= 0 else ''},{w},{gain}\n" for v, (p, w, gain) in enumerate(self.rows)
        )
        return "id,parent,weight,profit\n" + "".join(lines)

    def as_lp(self) -> str:
        """One binary for each vertex, and for components a continuous one for each top."""
        edges = [(v, row[0]) for v, row in enumerate(self.rows) if row[0] >= 0]
        vertices = range(self.size)
        if self.constraint == "independent":
            rules = [f"x{child} + x{parent} <= 1" for child, parent in edges]
        elif self.constraint == "rooted":
            rules = [f"x{parent} - x{child} >= 0" for child, parent in edges]
        elif self.constraint == "dominating":
            around = [f"x{v}" for v in vertices]
            for child, parent in edges:
                around[child] += f"\n+ x{parent}"
                around[parent] += f"\n+ x{child}"
            rules = [f"{terms} >= 1" for terms in around]
        else:
            rules = [f"top{child} + x{parent} - x{child} >= 0" for child, parent in edges]
            tops = "".join(f"\n+ top{child}" for child, _ in edges)
            rules.append(f"x0{tops} <= {1 if self.constraint == 'connected' else 4}")

        def total(column: int) -> str:
            return "\n+ ".join(f"{row[column]} x{v}" for v, row in enumerate(self.rows))

        return "\n".join(
            [
                "Maximize",
                total(2),
                "Subject To",
                f"{total(1)} <= {self.capacity}",
                *rules,
                "Binaries",
                *(f"x{v}" for v in vertices),
                "End",
                "",
            ]
        )
