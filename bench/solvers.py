"""Runs tkac and its rivals on an instance."""

import json
import math
import shlex
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Callable, Optional

import milp
from instances import Instance
from plans import Plan

Model = Instance | Plan
PATIENCE = 10  # seconds; a rival that takes longer is stopped, and counted as this
ROWS = ("--method", "hlrec", "--index", "weight")


@dataclass
class Run:
    profit: Optional[float]  # None if it was stopped
    solve_seconds: float
    process_seconds: float
    stats: dict[str, Any] = field(default_factory=dict)


def best_of(times: int, run: Callable[[], Run]) -> Run:
    """Slow runs vary little, and are not repeated."""
    runs = [run()]
    while len(runs) < times and runs[0].process_seconds < 1:
        runs.append(run())
    return Run(
        runs[0].profit,
        min(r.solve_seconds for r in runs),
        min(r.process_seconds for r in runs),
        runs[0].stats,
    )


def run_of(verdict: milp.Verdict) -> Run:
    return Run(verdict.value if verdict.is_proven else None, verdict.seconds, verdict.seconds)


def agree(*runs: Run) -> None:
    """Whole optima must be equal. A MILP solver's fractions are as exact as its tolerances."""
    profits = [run.profit for run in runs if run.profit is not None]
    tolerance = 0 if all(profit == round(profit) for profit in profits) else 1e-6
    if not all(math.isclose(profit, profits[0], rel_tol=tolerance) for profit in profits):
        raise RuntimeError(f"the solvers disagree: {profits}")


class Solvers:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.build = build
        self.scratch = scratch
        self.written: Optional[Model] = None
        self.compiled = ""

    def timed(
        self, command: list[Any], text: str = "", patience: Optional[int] = None
    ) -> tuple[str, float]:
        """The output and the seconds of a command; no output if it had to be stopped."""
        start = time.perf_counter()
        try:
            done = subprocess.run(
                [str(word) for word in command],
                input=text,
                cwd=self.scratch,
                text=True,
                capture_output=True,
                timeout=patience,
            )
        except subprocess.TimeoutExpired:
            return "", PATIENCE
        if done.returncode != 0:
            raise RuntimeError(f"{command} failed: {done.stderr}")
        return done.stdout, time.perf_counter() - start

    def tkac_command(self, instance: Model, *flags: str) -> list[Any]:
        if instance != self.written:
            (self.scratch / "rule.tka").write_text(instance.source)
            (self.scratch / "tree.csv").write_text(instance.as_csv())
            self.written = instance
        budget = [] if instance.capacity is None else ["-c", instance.capacity]
        return [self.build / "tkac", "solve", "rule.tka", "tree.csv", *budget, "--json", *flags]

    def tkac(
        self, instance: Model, *flags: str, times: int = 5, patience: Optional[int] = None
    ) -> Run:
        return self.solved_by(self.tkac_command(instance, *flags), times, patience)

    def at_time_limit(self, instance: Model, seconds: int, *flags: str) -> dict[str, Any]:
        command = self.tkac_command(instance, *flags, "--time-limit", str(seconds))
        done = subprocess.run(list(map(str, command)), cwd=self.scratch, capture_output=True)
        return dict(json.loads(done.stdout))

    def solved_by(self, command: list[Any], times: int, patience: Optional[int]) -> Run:
        def once() -> Run:
            output, seconds = self.timed(command, patience=patience)
            if not output:
                return Run(None, seconds, seconds)
            answer = json.loads(output)
            return Run(answer["profit"], answer["stats"]["seconds"], seconds, answer["stats"])

        return best_of(times, once)

    def generated(self, instance: Model, *flags: str) -> Run:
        """A solver built as the manual says, with -O2 and for no particular processor."""
        command = self.tkac_command(instance, *flags)
        if instance.source != self.compiled:
            self.timed([self.build / "tkac", "rule.tka", "-o", "solver.cpp", "--main"])
            self.timed(["cmake", "--install", self.build, "--prefix", "prefix"])
            found = next((self.scratch / "prefix").rglob("tka-cli.pc"))
            options = self.timed(
                ["pkg-config", f"--with-path={found.parent}", "--cflags", "--libs", "tka-cli"]
            )[0]
            self.timed(
                ["c++", "-std=c++20", "-O2", "solver.cpp", *shlex.split(options), "-o", "solver"]
            )
            self.compiled = instance.source
        return self.solved_by(["./solver", *command[3:]], 5, None)

    def peak_mib(self, instance: Model, *flags: str) -> float:
        self.timed(["time", "-f", "%M", "-o", "peak.txt", *self.tkac_command(instance, *flags)])
        return int((self.scratch / "peak.txt").read_text()) / 1024

    def by_hand(self, instance: Instance, method: str) -> Run:
        text = "".join("%d %d %d\n" % row for row in instance.rows)
        command = [
            self.build / "bench/bench_rivals",
            method,
            instance.constraint,
            instance.capacity,
        ]

        def once() -> Run:
            output, seconds = self.timed(command, text, PATIENCE)
            if not output:
                return Run(None, seconds, seconds)
            return Run(int(output.split()[0]), float(output.split()[1]), seconds)

        return best_of(5, once)

    def milp_verdict(self, instance: Model) -> milp.Verdict:
        return milp.fastest(instance.as_lp(), self.scratch, PATIENCE)

    def milp(self, instance: Model) -> Run:
        return run_of(self.milp_verdict(instance))
