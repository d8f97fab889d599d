"""The time from a constraint to C++, and from that to an object file."""

import json
from pathlib import Path

from report import figure, heading, row
from solvers import Solvers

INCLUDE = Path(__file__).resolve().parent.parent / "runtime/include"
PLAIN = [
    "independent",
    "rooted",
    "descendant_closed",
    "connected",
    "path",
    "antichain",
    "vertex_cover",
    "dominating",
]
WITH_NUMBER = ["components", "covering", "separated", "max_children"]
LARGE = "covering(X, 6) and (count(u: u in X) % 19 = 3 or exists u in X: root(u))"


def compiling(solvers: Solvers) -> None:
    heading(
        "Compiling (whole process, ms)", "constraint", "states", "tkac", "g++ -O2", "clang++ -O2"
    )
    tkac = solvers.build / "tkac"
    groups = [[f"{name}(X)"] for name in PLAIN]
    groups += [[f"{name}(X, {k})" for k in range(6)] for name in WITH_NUMBER]
    for group in [*groups, [LARGE]]:
        results = []
        for formula in group:
            (solvers.scratch / "timed.tka").write_text(f"import std; require {formula};")
            states = json.loads(solvers.timed([tkac, "explain", "timed.tka", "--json"])[0])[
                "states"
            ]
            seconds = [solvers.timed([tkac, "timed.tka", "-o", "timed.cpp"])[1]]
            seconds += [
                solvers.timed([compiler, "-std=c++20", "-O2", "-c", "timed.cpp", "-I", INCLUDE])[1]
                for compiler in ["g++", "clang++"]
            ]
            results.append([states, *seconds])
        states, *seconds = (max(column) for column in zip(*results))
        name = f"`{group[-1]}`" + (" and below" if len(group) > 1 else "")
        row(name, states, *(figure(1000 * each) for each in seconds))
