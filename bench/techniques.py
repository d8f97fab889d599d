"""What each reduction and heuristic earns: the same solves with it and without it."""

import itertools
import statistics
from collections import defaultdict
from typing import Any, Iterator

from instances import FORMULAS, Instance
from many_limits import MANY_LIMITS, ManyLimits
from plans import APART, LABOUR, LAND, LIMITS, RIVERS, ROOTED, Plan, species
from report import figure, heading, row
from solvers import Model, Solvers, agree

PATIENCE = 3  # seconds; a solve that takes longer is stopped, and counted as this
WORDINGS = [
    "require independent(X) and sum(u in X: u.profit) <= 1000000000;",
    "choose X earns profit; require independent(X) and sum(u in X: u.weight) <= 300000;",
    "choose X costs weight; require rooted(X);"
    "maximise sum(u in X: u.profit * product(v in ancestry(u): if v in X then 1 else 2 - 1));",
    "require independent(X) and sum(u in X: 2 * u.weight) <= 500000;",
    "choose X earns profit; require rooted(X);"
    "require forall u: sum(v in subtree(u) where v in X: v.weight) <= 300000;",
    "require connected(X) and sum(u in X: u.profit) <= 0.3 * sum(u: u.profit);",
]
COUNTS = [
    "require connected(X) and count(u in X) <= 600;",
    "require independent(X) and count(u in X) <= 200;",
    "require rooted(X) and count(u in X) = 300;",
]
NEAR_TIES = "choose X costs weight earns weight + 100 + (if profit > {} then 1 else 0);" \
    "require connected(X);"
SLACK = "require sum(u in X: u.labour) <= 0.4 * sum(u: u.labour);"
FINE_PROFITS = "choose X costs cost earns gain * score; require rooted(X);"
ONE_OF_EACH = "require forall set Z by land: count(u in X: u in Z) <= 1;"
ZONE_CAPS = "require forall set Z by zone: sum(u in X: if u in Z then u.{0} else 0) <= " \
    "{1} * sum(u in Z: u.{0});"
HARD = [
    ROOTED + ZONE_CAPS.format("cost", 0.13),
    APART + ZONE_CAPS.format("labour", 0.2) + LAND,
    ROOTED + ZONE_CAPS.format("land", 0.15) + LABOUR,
]


def solves() -> Iterator[tuple[Model, list[str]]]:
    shapes = itertools.cycle(["random", "binary", "deep"])
    for constraint, profits in itertools.product(FORMULAS, ["unrelated", "near", "plus", "equal"]):
        per_vertex = 200 if constraint == "dominating" else 100
        yield Instance(constraint, 10_000, 10_000 * per_vertex, next(shapes), profits), []
    for text, profits in itertools.product(WORDINGS + COUNTS, ["unrelated", "equal"]):
        yield Instance(text, 3000, 300_000, "random", profits), []
    for shape in ["random", "binary", "deep"]:
        yield Instance("require connected(X) and count(u in X) <= 250;", 3000, 100_000, shape), []
        for threshold in [500, 990]:
            yield Instance(NEAR_TIES.format(threshold), 2000, 100_001, shape), []
    for constraint in ["independent", "rooted", "connected"]:
        yield Instance(constraint, 1000, 60, heaviest=20), []
        yield Instance(constraint, 3000, 300_000), ["--frontier"]
        for epsilon in ["0.1", "0.01", "0.0001"]:
            yield Instance(constraint, 3000, 300_000), ["--frontier", "--epsilon", epsilon]
    for shape in ["random", "river"]:
        yield Plan("one budget", 3000, shape), ["--frontier"]
        yield Plan(FINE_PROFITS, 3000, shape), ["--frontier"]
        yield Plan(APART + ONE_OF_EACH, 2000, shape), []
        yield Plan(APART + SLACK, 10_000, shape), []
    for cost in [25_000, 60_000]:
        model = f"choose X costs {cost};" + species("gain", "0.5 + v.score / 2")
        yield Plan(model, 400, "chain"), []
    for model, tree in itertools.product(LIMITS | RIVERS, [(1000, "random"), (3000, "river")]):
        yield Plan(model, *tree), []
    for model, shape in itertools.product(HARD, ["random", "river"]):
        yield Plan(model, 400, shape), []
    for model, tree in itertools.product(MANY_LIMITS, [(400, "river"), (700, "random")]):
        yield ManyLimits(model, *tree), []


def summarise(title: str, ratios: dict[str, list[float]]) -> None:
    heading(title, "technique", "solves that use it", "geometric mean", "least", "most")
    for name, own in sorted(ratios.items()):
        summary = [statistics.geometric_mean(own), min(own), max(own)]
        row(f"`{name}`", len(own), *map(figure, summary))


def gap_of(answer: dict[str, Any]) -> float:
    """With no answer, it is the whole bound. A closed one counts as the profits' last digit."""
    return max(float(answer["bound"] - (answer["profit"] or 0)), 0.01)


def gaps(solvers: Solvers) -> None:
    ratios = defaultdict(list)
    trees = list(itertools.product([3000, 6000], ["random", "river"]))
    models = [Plan(text, *tree) for text in HARD for tree in trees]
    for model in models + [ManyLimits("8 budgets", *tree) for tree in trees]:
        # Just before a proof the gap falls so quickly that the machine's speed would decide.
        if solvers.at_time_limit(model, PATIENCE)["status"] != "feasible":
            continue
        default = solvers.at_time_limit(model, 1)
        for name in default["stats"]["techniques"]:
            without = solvers.at_time_limit(model, 1, "--without", name)
            ratios[name].append(gap_of(without) / gap_of(default))
    summarise("Gap after 1 s without a technique / with it", ratios)


def techniques(solvers: Solvers) -> None:
    ratios = defaultdict(list)
    for model, flags in solves():
        default = solvers.tkac(model, *flags, times=3, patience=PATIENCE)
        for name in default.stats.get("techniques", []):  # none if it was stopped
            without = solvers.tkac(model, *flags, "--without", name, times=3, patience=PATIENCE)
            if "--epsilon" not in flags:
                agree(default, without)
            ratios[name].append(min(without.solve_seconds, PATIENCE) / default.solve_seconds)
    summarise("Solve time without a technique / with it", ratios)
    gaps(solvers)
