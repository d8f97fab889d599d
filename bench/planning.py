"""tkac against CBC on plans with several limits and on rivers."""

import statistics
from typing import Iterable

from plans import LIMITS, RIVERS, Plan
from report import figure, heading, ms, row
from solvers import PATIENCE, Solvers, agree


def against_cbc(
    solvers: Solvers, title: str, models: Iterable[str], trees: list[tuple[int, str]]
) -> None:
    heading(
        f"{title} (whole process, ms: tkac / CBC)",
        "model",
        *(f"{size:,}, {shape}" for size, shape in trees),
        "peak MiB",
    )
    ratios = []
    for model in models:
        plans = [Plan(model, size, shape) for size, shape in trees]
        cells = []
        for plan in plans:
            ours, theirs = solvers.tkac(plan), solvers.cbc(plan)
            agree(ours, theirs)
            ratios.append(theirs.process_seconds / ours.process_seconds)
            cells.append(f"{ms(ours, whole=True)} / {ms(theirs, whole=True)}")
        row(model, *cells, figure(max(map(solvers.peak_mib, plans))))
    print(
        f"\nCBC / tkac: geometric mean **{figure(statistics.geometric_mean(ratios))}**, "
        f"least {figure(min(ratios))}."
    )


def limits(solvers: Solvers) -> None:
    trees = [(1000, "random"), (3000, "river"), (10_000, "random")]
    against_cbc(solvers, "Several limits", LIMITS, trees)


def rivers(solvers: Solvers) -> None:
    against_cbc(solvers, "Rivers", RIVERS, [(200, "river"), (1000, "random"), (2000, "river")])
    heading("One species, as the river grows", "barriers", "solve, ms", "peak MiB")
    for size in [1000, 10_000, 100_000]:
        plan = Plan("one species", size, "river")
        row(size, ms(solvers.tkac(plan)), figure(solvers.peak_mib(plan)))


def frontier(solvers: Solvers) -> None:
    heading(
        "The budget curve on costs in dollars (solve time, ms)",
        "tree",
        "n",
        "default",
        "sparse rows alone",
        "within 1%",
    )
    for size, shape in [(1000, "random"), (3000, "river"), (10_000, "random")]:
        plan = Plan("one budget", size, shape)
        ways = [(), ("--method", "hlrec", "--value-only"), ("--epsilon", "0.01")]
        runs = [solvers.tkac(plan, "--frontier", *way, patience=PATIENCE) for way in ways]
        agree(*runs[:2])
        row(shape, size, *map(ms, runs))
