"""The MILP solvers: how each is run, and how its log is read."""

import math
import re
import shutil
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

GRACE = 3  # seconds past its own limit, in which a solver may still print its best answer


@dataclass(frozen=True)
class Verdict:
    """Of a model that maximises."""

    seconds: float
    is_proven: bool = False
    value: float = -math.inf
    bound: float = math.inf


@dataclass(frozen=True)
class MilpSolver:
    """The patterns find a proof, the best value and the bound in its log."""

    name: str
    command: tuple[str, ...]
    proof: str
    value: str
    bound: str

    def solve(self, folder: Path, seconds: int, patience: float) -> Verdict:
        if not shutil.which(self.command[0]):
            raise RuntimeError(f"{self.command[0]} is not on PATH; bench/run installs it")
        command = [word.format(seconds=seconds) for word in self.command]
        start = time.perf_counter()
        try:
            log = subprocess.run(
                command, cwd=folder, capture_output=True, text=True, timeout=patience
            ).stdout
        except subprocess.TimeoutExpired:
            return Verdict(seconds)
        spent = time.perf_counter() - start

        def number(pattern: str) -> Optional[float]:
            found = re.search(pattern, log)
            return round(float(found[1]), 5) if found and abs(float(found[1])) < 1e19 else None

        value, bound = number(self.value), number(self.bound)
        if value is not None and re.search(self.proof, log):
            return Verdict(spent, True, value, value)
        if not re.search("time limit", log, re.IGNORECASE):
            raise RuntimeError(f"{self.name} found no optimum:\n{log}")
        return Verdict(
            seconds,
            False,
            -math.inf if value is None else value,
            math.inf if bound is None else bound,
        )


SOLVERS = [
    MilpSolver(
        "HiGHS",
        ("highs", "--options_file", "highs.txt", "--time_limit", "{seconds}", "model.lp"),
        r"Status +Optimal",
        r"Primal bound +(\S+)",
        r"Dual bound +(\S+)",
    ),
    MilpSolver(
        "SCIP",
        ("scip", "-c", "set limits time {seconds} read model.lp optimize quit"),
        r"optimal solution found",
        r"Primal Bound +: (\S+)",
        r"Dual Bound +: (\S+)",
    ),
    MilpSolver(
        "CBC",
        ("cbc", "model.lp", "seconds", "{seconds}", "solve"),
        r"Optimal solution found",
        r"Objective value: +(\S+)",
        r"Upper bound: +(\S+)",
    ),
]


def fastest(model: str, folder: Path, seconds: int) -> Verdict:
    """The quickest proof. With none in time, the best answer and the best bound of any solver."""
    (folder / "model.lp").write_text(model)
    (folder / "highs.txt").write_text("mip_rel_gap = 0\n")  # by default it stops short of a proof
    verdicts: list[Verdict] = []
    for solver in SOLVERS:
        proofs = [verdict.seconds for verdict in verdicts if verdict.is_proven]
        verdicts.append(solver.solve(folder, seconds, min(proofs, default=seconds + GRACE)))
    proven = [verdict for verdict in verdicts if verdict.is_proven]
    if proven:
        return min(proven, key=lambda verdict: verdict.seconds)
    best = max(verdict.value for verdict in verdicts)
    return Verdict(seconds, False, best, min(own.bound for own in verdicts))
