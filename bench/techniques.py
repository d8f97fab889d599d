"""What each reduction and heuristic earns: the same solves with it and without it."""

import itertools
import statistics
from collections import defaultdict
from typing import Iterator

from instances import FORMULAS, Instance
from plans import LIMITS, RIVERS, Plan
from report import figure, heading, row
from solvers import Model, Solvers, agree

PATIENCE = 2  # seconds; a solve that takes longer is stopped, and counted as this
WORDINGS = [
    "require independent(X) and sum(u in X: u.profit) <= 1000000000;",
    "choose X earns profit; require independent(X) and sum(u in X: u.weight) <= 300000;",
    "choose X costs weight; require rooted(X);"
    "maximise sum(u in X: u.profit * product(v in ancestry(u): if v in X then 0.99 else 0.99));",
]
COUNTS = [
    "require connected(X) and count(u in X) <= 600;",
    "require independent(X) and count(u in X) <= 200;",
    "require rooted(X) and count(u in X) = 300;",
]


def solves() -> Iterator[tuple[Model, list[str]]]:
    shapes = itertools.cycle(["random", "binary", "deep"])
    for constraint, profits in itertools.product(FORMULAS, ["unrelated", "near", "plus", "equal"]):
        per_vertex = 200 if constraint == "dominating" else 100
        yield Instance(constraint, 10_000, 10_000 * per_vertex, next(shapes), profits), []
    for text, profits in itertools.product(WORDINGS + COUNTS, ["unrelated", "equal"]):
        yield Instance(text, 3000, 300_000, "random", profits), []
    for constraint in ["independent", "rooted", "connected"]:
        yield Instance(constraint, 1000, 60, heaviest=20), []
        yield Instance(constraint, 3000, 300_000), ["--frontier"]
    for shape in ["random", "river"]:
        yield Plan("one budget", 1000, shape), ["--frontier"]
    for model, tree in itertools.product(LIMITS | RIVERS, [(1000, "random"), (3000, "river")]):
        yield Plan(model, *tree), []


def techniques(solvers: Solvers) -> None:
    ratios = defaultdict(list)
    for model, flags in solves():
        default = solvers.tkac(model, *flags, times=3)
        for name in default.stats["techniques"]:
            without = solvers.tkac(model, *flags, "--without", name, times=3, patience=PATIENCE)
            agree(default, without)
            ratios[name].append(min(without.solve_seconds, PATIENCE) / default.solve_seconds)
    heading(
        "Solve time without a technique / with it",
        "technique",
        "solves that use it",
        "geometric mean",
        "least",
        "most",
    )
    for name, own in sorted(ratios.items()):
        summary = [statistics.geometric_mean(own), min(own), max(own)]
        row(f"`{name}`", len(own), *map(figure, summary))
