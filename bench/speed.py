"""tkac against its rivals, and against itself."""

import itertools
import statistics
from dataclasses import replace
from pathlib import Path

from instances import FORMULAS, Instance
from report import figure, heading, ms, plot, print_lead_over_milp, row
from solvers import ROWS, Solvers, agree

EXAMPLES = ["independent", "rooted", "connected"]
ALONE = ("--threads", "1")


def dp(solvers: Solvers) -> None:
    heading(
        "Against dynamic programs (solve time, ms)",
        "constraint",
        "tree",
        "n",
        "C",
        "standard DP",
        "HLRecDP by hand",
        "tkac rows, value",
        "tkac rows, sets",
        "tkac default",
    )
    ratios = []
    sizes = [
        ("random", 100, 100_000, 10_000),
        ("binary", 1023, 100_000, 1000),
        ("deep", 1000, 1_000_000, 10_000),
    ]
    for constraint, (shape, n, capacity, heaviest) in itertools.product(EXAMPLES, sizes):
        instance = Instance(constraint, n, capacity, shape, "near", heaviest)
        runs = [
            solvers.by_hand(instance, "standard"),
            solvers.by_hand(instance, "hlrec"),
            solvers.tkac(instance, *ROWS, *ALONE, "--value-only"),
            solvers.tkac(instance, *ROWS, *ALONE),
            solvers.tkac(instance),
        ]
        agree(*runs)
        row(constraint, shape, n, capacity, *map(ms, runs))
        ratios.append([runs[1].solve_seconds / run.solve_seconds for run in runs[2:]])
    row(
        "by hand / tkac, geometric mean",
        *[""] * 5,
        *(f"**{figure(statistics.geometric_mean(column))}**" for column in zip(*ratios)),
    )


def milp(solvers: Solvers) -> None:
    kinds = ["unrelated", "near", "plus", "equal"]
    heading("One budget (whole process, ms: tkac / MILP)", "constraint", "n", *kinds)
    shapes = itertools.cycle(["random", "deep", "binary"])
    ratios = []
    for constraint, n in itertools.product(FORMULAS, [1000, 10_000]):
        cells = []
        for kind in kinds:
            instance = Instance(
                constraint, n, (200 if constraint == "dominating" else 100) * n, next(shapes), kind
            )
            ours, theirs = solvers.tkac(instance), solvers.milp(instance)
            agree(ours, theirs)
            ratios.append(theirs.process_seconds / ours.process_seconds)
            cells.append(f"{ms(ours, whole=True)} / {ms(theirs, whole=True)}")
        row(constraint, n, *cells)
    print_lead_over_milp(ratios)


def curve(solvers: Solvers) -> None:
    sizes = [100, 300, 1000, 3000, 10_000]
    instances = [Instance("independent", n, 100 * n, profits="near") for n in sizes]
    series = {
        "standard DP": [solvers.by_hand(i, "standard") for i in instances],
        "MILP (process)": [solvers.milp(i) for i in instances],
        "HLRecDP by hand": [solvers.by_hand(i, "hlrec") for i in instances],
        "tkac, rows only": [solvers.tkac(i, *ROWS, *ALONE, "--value-only") for i in instances],
        "tkac": [solvers.tkac(i) for i in instances],
    }
    for runs in zip(*series.values()):
        agree(*runs)
    path = Path(solvers.build, "performance.svg")
    plot(path, "Independent set on a random tree, C = 100 n", "vertices", sizes, series)
    print(f"\nThe plot is in {path}.")


def growth(solvers: Solvers) -> None:
    heading("Growth", "run", "n", "C", "solve, ms", "peak MiB")
    small = Instance("rooted", 10_000, 100_000, heaviest=100)
    for instance in [
        small,
        replace(small, size=100_000),
        replace(small, capacity=1_000_000, heaviest=1000),
    ]:
        row(
            "rooted, rows with sets",
            instance.size,
            instance.capacity,
            ms(solvers.tkac(instance, *ROWS, *ALONE)),
            figure(solvers.peak_mib(instance, *ROWS, *ALONE)),
        )
    for n in [10_000, 100_000, 1_000_000]:
        instance = Instance("connected", n, 100 * n)
        row(
            "connected, default",
            n,
            instance.capacity,
            ms(solvers.tkac(instance)),
            figure(solvers.peak_mib(instance)),
        )
    run = solvers.tkac(instance, "--value-only")
    rest = run.process_seconds - run.solve_seconds
    print(f"\nStart-up, reading the million rows and exit take {figure(1000 * rest)} ms.")


def threads(solvers: Solvers) -> None:
    heading("Rows (n = 1,000, C = 4,000,000, ms)", "constraint", "one", "two")
    for constraint in EXAMPLES:
        instance = Instance(constraint, 1000, 4_000_000, profits="plus", heaviest=40_000)
        row(
            constraint,
            *(
                ms(solvers.tkac(instance, *ROWS, "--value-only", "--threads", count))
                for count in "12"
            ),
        )


def worst(solvers: Solvers) -> None:
    """Where shortcuts are most likely to fail, or rows to be cheap."""
    heading(
        "The default against rows alone (ms)",
        "constraint",
        "tree",
        "profits",
        "n",
        "C",
        "mode",
        "default",
        "rows",
    )
    for instance, mode in [
        (Instance("rooted", 10_000, 1_000_000, "binary", "plus"), ""),
        (Instance("connected", 10_000, 1_000_000, "binary", "plus"), ""),
        (Instance("rooted", 3000, 3_000_000, "deep", "plus", 10_000), ""),
        (Instance("4 components", 3000, 300_000, "deep"), ""),
        (Instance("independent", 300_000, 2000, heaviest=20), ""),
        (Instance("connected", 300_000, 20_000, heaviest=100), ""),
        (Instance("rooted", 300_000, 200, heaviest=20), ""),
        (Instance("independent", 3000, 300_000, profits="plus"), "--frontier"),
        (Instance("rooted", 3000, 300_000, profits="equal"), "--each=subtree"),
    ]:
        default, rows = (
            solvers.tkac(instance, *mode.split(), *method) for method in [(), ("--method", "hlrec")]
        )
        agree(default, rows)
        row(
            instance.constraint,
            instance.shape,
            instance.profits,
            instance.size,
            instance.capacity,
            f"`{mode}`" if mode else "",
            ms(default),
            ms(rows),
        )


def kernel(solvers: Solvers) -> None:
    heading(
        "One pass against a copy (10^9 cells a second)",
        "target",
        "cell",
        "row length",
        "kernel",
        "memcpy",
    )
    for line in solvers.timed([solvers.build / "bench/bench_kernel"])[0].splitlines():
        target, size, length, ours, copy = line.split()
        row(target, f"{8 * int(size)}-bit", int(length), ours, copy)
