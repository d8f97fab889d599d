"""The paper's claims, measured."""

import math
import statistics

from instances import Instance
from report import heading, ms, row
from solvers import PATIENCE, ROWS, Solvers, agree


def passes_of(solvers: Solvers, instance: Instance) -> int:
    return int(solvers.tkac(instance, *ROWS, "--value-only", times=1).stats["passes"])


def passes(solvers: Solvers) -> None:
    sizes = [2 ** levels - 1 for levels in range(8, 16, 2)]
    heading("Passes on perfect binary trees", "constraint", *(f"n = {n:,}" for n in sizes), "fitted exponent")
    for constraint in ["rooted", "connected", "independent"]:
        counts = [passes_of(solvers, Instance(constraint, n, 5000, "binary", "equal", 100)) for n in sizes]
        slope = statistics.linear_regression([math.log(n) for n in sizes], [math.log(c) for c in counts]).slope
        row(constraint, *counts, f"{slope:.2f}")


def baselines(solvers: Solvers) -> None:
    heading("Independent set on a binary tree of 100 vertices (ms)", "C", "textbook DP", "`standard`", "`rec`", "`hlrec`")
    for capacity in [1000, 10_000, 100_000]:
        instance = Instance("independent", 100, capacity, "binary", "equal", capacity // 10)
        runs = [solvers.tkac(instance, "--method", method, "--index", "weight", "--value-only", "--threads", "1",
                             patience=PATIENCE) for method in ["standard", "rec", "hlrec"]]
        runs.insert(0, solvers.by_hand(instance, "standard"))
        agree(*runs)
        row(capacity, *map(ms, runs))


class Theorem2:
    """Counts the passes of the theorem's divide and conquer for rooted pieces, without running it.

    A light subtree either holds at most k/2 pieces, or leaves at most k/2 to its complement. The
    complements of a path's s light subtrees apply each of them log2(s) times. The count is in the
    theorem's favour: one state, and a pass for each number of pieces that a call can return.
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

    def passes_by_path(self, pieces: int) -> dict[int, float]:
        halved = self.passes_by_path(pieces // 2) if pieces > 1 else {}
        counts: dict[int, float] = {}
        for top in sorted(self.lights, reverse=True):
            lights = self.lights[top]
            counts[top] = sum(counts[light] for light in lights)
            if pieces == 1:
                counts[top] += self.size[top]
            else:
                rounds = 1 + math.log2(max(len(lights), 1))
                counts[top] += pieces * self.length[top] + 2 * rounds * sum(halved[light] for light in lights)
        return counts


def pieces(solvers: Solvers) -> None:
    bounds = [2, 4, 8, 16, 64]
    heading("`subtrees k` with `rooted(X)`: thousands of passes, tkac / Theorem 2", "tree", "n",
            *(f"k = {k}" for k in bounds))
    for shape in ["random", "binary"]:
        for n in [1000, 10_000, 100_000]:
            cells = []
            for k in bounds:
                instance = Instance(f"subtrees {k}; require rooted(X);", n, 400, shape, "equal", 3)
                theirs = Theorem2(instance).passes_by_path(k)[0]
                cells.append(f"{passes_of(solvers, instance) / 1000:,.0f} / {theirs / 1000:,.0f}")
            row(shape, n, *cells)
