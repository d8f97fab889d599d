"""The paper's claims, measured."""

import itertools
import math
import statistics

from instances import Instance
from report import figure, heading, ms, row
from solvers import PATIENCE, ROWS, Solvers, agree


def passes_of(solvers: Solvers, instance: Instance) -> int:
    return int(solvers.tkac(instance, *ROWS, "--value-only", times=1).stats["passes"])


def passes(solvers: Solvers) -> None:
    sizes = [2**levels - 1 for levels in range(8, 16, 2)]
    heading(
        "Passes on perfect binary trees",
        "constraint",
        *(f"n = {n:,}" for n in sizes),
        "fitted exponent",
    )
    for constraint in ["rooted", "connected", "independent"]:
        counts = [
            passes_of(solvers, Instance(constraint, n, 5000, "binary", "equal", 100)) for n in sizes
        ]
        slope = statistics.linear_regression(
            [math.log(n) for n in sizes], [math.log(c) for c in counts]
        ).slope
        row(constraint, *counts, f"{slope:.2f}")


def baselines(solvers: Solvers) -> None:
    heading(
        "Independent set on a binary tree of 100 vertices (ms)",
        "C",
        "textbook DP",
        "`standard`",
        "`rec`",
        "`hlrec`",
    )
    for capacity in [1000, 10_000, 100_000]:
        instance = Instance("independent", 100, capacity, "binary", "equal", capacity // 10)
        runs = [
            solvers.tkac(
                instance,
                "--method",
                method,
                "--index",
                "weight",
                "--value-only",
                "--threads",
                "1",
                patience=PATIENCE,
            )
            for method in ["standard", "rec", "hlrec"]
        ]
        runs.insert(0, solvers.by_hand(instance, "standard"))
        agree(*runs)
        row(capacity, *map(ms, runs))


def pieces(solvers: Solvers) -> None:
    levels = [7, 9, 11, 13]
    heading(
        "`subtrees k` with `rooted(X)` on perfect binary trees: passes for each vertex",
        "k",
        "method",
        *(f"n = {2**level - 1:,}" for level in levels),
        "exponent of n, last step",
    )
    for k, method in itertools.product([2, 3, 4], ["hlrec", "divide"]):
        counts = []
        for level in levels:
            instance = Instance(
                f"subtrees {k}; require rooted(X);", 2**level - 1, 3000, "binary", "plus", 100
            )
            run = solvers.tkac(instance, "--method", method, "--value-only", times=1)
            counts.append(run.stats["passes"] / instance.size)
        exponent = 1 + math.log(counts[-1] / counts[-2]) / math.log(4)
        row(k, f"`{method}`", *map(figure, counts), f"{exponent:.2f}")
