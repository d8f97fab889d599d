"""Distances, products over subtrees, pairs and limits on paths, as the tree grows."""

from plans import FIX, Plan
from report import figure, heading, ms, row
from solvers import PATIENCE, Solvers

NEAREST = "distance(u, X by land)"
DEAR = "choose X costs 10 * cost;"  # so that most vertices are some way from a centre
REACH = {
    "nearest centre": DEAR + f"minimise sum(u: u.gain * {NEAREST});",
    "coverage": DEAR + f"maximise sum(u where {NEAREST} <= 400: u.gain);",
    "a radius": "choose X; minimise sum(u in X: u.cost);"
    f"require forall u: {NEAREST} <= 600;",
    "expected diversity": FIX + "maximise sum(u: u.land * (1 - product(v in subtree(u)"
    " where leaf(v): if v in X then v.score / 4 else v.score)));",
    "a limit on each path": "choose X costs cost earns gain;"
    "require forall u: sum(v in ancestry(u) where v in X: v.land) <= 400;",
}
PAIRS = FIX + "maximise sum(u, v: u.gain * v.gain * product(w in route(u, v):" \
    " if w in X then 1 else w.grade));"


def reach(solvers: Solvers) -> None:
    sizes = [1000, 10_000, 100_000]
    heading("Sums that reach across a river (solve time, ms)", "model",
            *(f"{size:,}" for size in sizes), "peak MiB", "10,000 in a chain")
    for name, text in REACH.items():
        plans = [Plan(text, size, "river") for size in sizes]
        row(name, *(ms(solvers.tkac(plan, patience=PATIENCE)) for plan in plans),
            figure(solvers.peak_mib(plans[-1])),
            ms(solvers.tkac(Plan(text, 10_000, "chain"), patience=PATIENCE)))
    heading(f"Pairs, for up to {PATIENCE} s", "tree", "n", "solve, ms", "gap")
    for shape, size in [("random", 300), ("random", 1000), ("river", 300), ("river", 1000),
                        ("river", 10_000)]:
        answer = solvers.at_time_limit(Plan(PAIRS, size, shape), PATIENCE)
        row(shape, size, figure(1000 * answer["stats"]["seconds"]),
            f"{1 - answer['profit'] / answer['bound']:.1%}")
