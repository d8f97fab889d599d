"""The paper's claims, measured."""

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


class Paths:
    """Counts passes for `subtrees k` with rooted pieces from the heavy paths alone.

    Both counts take two states, in a piece or out, and a row for each number of pieces.
    """

    def __init__(self, instance: Instance) -> None:
        parents = [parent for parent, _, _ in instance.rows]
        size = [1] * len(parents)
        heavy = [-1] * len(parents)
        for vertex in range(len(parents) - 1, 0, -1):
            parent = parents[vertex]
            size[parent] += size[vertex]
            if heavy[parent] < 0 or size[vertex] > size[heavy[parent]]:
                heavy[parent] = vertex
        top = [0] * len(parents)
        self.size = size
        self.length = {0: 1}
        self.lights: dict[int, list[int]] = {0: []}
        for vertex, parent in enumerate(parents[1:], 1):
            top[vertex] = top[parent] if heavy[parent] == vertex else vertex
            if top[vertex] == vertex:
                self.lights[top[parent]].append(vertex)
                self.lights[vertex] = []
            self.length[top[vertex]] = self.length.get(top[vertex], 0) + 1

    def second_index(self, pieces: int) -> float:
        """A light subtree is called once for each state of its parent."""
        counts: dict[int, float] = {}
        for top in sorted(self.lights, reverse=True):
            counts[top] = 2 * pieces * self.length[top] + 2 * sum(
                counts[light] for light in self.lights[top]
            )
        return counts[0]

    def theorem_2(self, pieces: int) -> dict[int, float]:
        """By path. A light subtree holds at most k/2 pieces, or else its complement does.

        The complements of a path's s light subtrees apply each of them log2(s) times, for each pair
        of states at the ends of a stretch and for each number of pieces so far.
        """
        half = pieces // 2
        halved = self.theorem_2(half) if half else {}
        counts: dict[int, float] = {}
        for top in sorted(self.lights, reverse=True):
            lights = self.lights[top]
            counts[top] = sum(counts[light] for light in lights)
            if half:
                calls = 2 * pieces + 4 * half * math.log2(max(len(lights), 1))
                counts[top] += 2 * pieces * self.length[top] + calls * sum(
                    halved[light] for light in lights
                )
            else:
                counts[top] += self.size[top]
        return counts


def pieces(solvers: Solvers) -> None:
    bounds = [2, 3, 4, 8, 16, 64]
    heading(
        "`subtrees k` with `rooted(X)`: millions of passes",
        "tree",
        "n",
        "method",
        *(f"k = {k}" for k in bounds),
    )
    for shape, n in [
        ("random", 1000),
        ("random", 100_000),
        ("binary", 1000),
        ("binary", 10_000),
        ("binary", 100_000),
    ]:
        instances = [
            Instance(f"subtrees {k}; require rooted(X);", n, 1000, shape, "plus", 30)
            for k in bounds
        ]
        paths = Paths(instances[0])
        row(
            shape,
            n,
            "second index, counted",
            *(figure(paths.second_index(k) / 1e6) for k in bounds),
        )
        row("", "", "Theorem 2, counted", *(figure(paths.theorem_2(k)[0] / 1e6) for k in bounds))
        row(
            "",
            "",
            "tkac, measured",
            *(
                figure(passes_of(solvers, instance) / 1e6) if k <= 3 or n <= 1000 else ""
                for k, instance in zip(bounds, instances)
            ),
        )
