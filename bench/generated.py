"""Generated solvers against the interpreter, and against the dynamic program by hand."""

import itertools
import statistics

from instances import Instance
from report import figure, heading, ms, row
from solvers import Solvers, agree
from speed import ALONE, EXAMPLES


def generated(solvers: Solvers) -> None:
    sizes = [(100_000, 200, 20), (10_000, 10**6, 1000), (300_000, 3 * 10**7, 1000)]
    columns = (f"n = {n:,}, C = {capacity:,}" for n, capacity, _ in sizes)
    heading("Generated / interpreted (solve time with the set, ms)", "constraint", *columns)
    ratios = []
    for constraint in [*EXAMPLES, "4 components"]:
        cells = []
        for n, capacity, heaviest in sizes:
            instance = Instance(constraint, n, capacity, heaviest=heaviest)
            ours, theirs = solvers.generated(instance, *ALONE), solvers.tkac(instance, *ALONE)
            agree(ours, theirs)
            ratios.append(theirs.solve_seconds / ours.solve_seconds)
            cells.append(f"{ms(ours)} / {ms(theirs)}")
        row(constraint, *cells)
    mean = figure(statistics.geometric_mean(ratios))
    print(f"\nInterpreted / generated: geometric mean **{mean}**, least {figure(min(ratios))}.")


def short(solvers: Solvers) -> None:
    heading(
        "Short rows (first solve of a process, value only, ms)",
        "constraint",
        "n",
        "C",
        "by hand",
        "generated",
        "interpreted",
    )
    sizes = [(1000, 60, 10), (3000, 200, 10), (100_000, 200, 20)]
    for constraint, (n, capacity, heaviest) in itertools.product(EXAMPLES, sizes):
        instance = Instance(constraint, n, capacity, heaviest=heaviest)
        runs = [
            solvers.by_hand(instance, "hlrec"),
            solvers.generated(instance, "--value-only"),
            solvers.tkac(instance, "--value-only"),
        ]
        agree(*runs)
        row(constraint, n, capacity, *map(ms, runs))


def again(solvers: Solvers) -> None:
    heading(
        "Solving again (30 vertices, C = 60, new numbers each time, µs)",
        "constraint",
        "by hand, value",
        "`Solver`, value",
        "`Solver`, set",
        "`solve`, set",
    )
    for line in solvers.timed([solvers.build / "bench/bench_again"])[0].splitlines():
        constraint, *nanoseconds = line.split()
        row(constraint, *(figure(float(each) / 1000) for each in nanoseconds))
