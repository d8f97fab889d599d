"""The Python package on data in memory, against the command on the same rows as CSV."""

import itertools
from pathlib import Path

from instances import Instance
from report import figure, heading, row
from solvers import Run, Solvers, agree

SOURCE = Path(__file__).resolve().parent.parent
TREES = {
    "pandas frame": "frame",
    "pandas frame, ids as text": "pandas.read_csv('tree.csv', dtype={'id': str, 'parent': str})",
    "polars frame": "polars.read_csv('tree.csv')",
    "Arrow table": "pyarrow.csv.read_csv('tree.csv')",
    "dict of lists": "frame.to_dict('list')",
}
# The clock runs from the model's text to the list of chosen ids.
SCRIPT = """
import time, pandas, polars, pyarrow.csv, tkac
frame = pandas.read_csv('tree.csv')
tree = {tree}
start = time.perf_counter()
answer = tkac.load('rule.tka').solve(tree, {capacity})
answer.chosen
print(answer.profit, answer.stats['seconds'], time.perf_counter() - start)
"""


def installed_python(solvers: Solvers) -> Path:
    prefix, python = solvers.scratch / "prefix", solvers.scratch / "venv/bin/python"
    solvers.timed(["cmake", "--install", solvers.build, "--prefix", prefix])
    arrow = SOURCE / "build/tools/arrow/bin/python"
    solvers.timed([arrow, "-m", "venv", "--system-site-packages", "--without-pip", "venv"])
    pip = [python, "-m", "pip", "install", "--no-build-isolation", "--no-index", SOURCE]
    solvers.timed(["env", f"CMAKE_ARGS=-Dtka_ROOT={prefix}", *pip])
    return python


def frames(solvers: Solvers) -> None:
    python, instance = installed_python(solvers), Instance("rooted", 10**6, 10**8)
    heading("A million rows from Python (ms)", "input", "in all", "outside the solve")

    def in_python(tree: str) -> Run:
        script = SCRIPT.format(tree=tree, capacity=instance.capacity)
        profit, solve, whole = map(float, solvers.timed([python, "-c", script])[0].split())
        return Run(profit, solve, whole)

    # The inputs take turns, since the differences are smaller than the machine's drift.
    runs: dict[str, list[Run]] = {name: [] for name in ["the command, on CSV", *TREES]}
    for _, name in itertools.product(range(5), runs):
        tree = TREES.get(name)
        runs[name].append(in_python(tree) if tree else solvers.tkac(instance, times=1))
    agree(*(each[0] for each in runs.values()))
    for name, each in runs.items():
        whole = min(run.process_seconds for run in each)
        outside = min(run.process_seconds - run.solve_seconds for run in each)
        row(name, figure(1000 * whole), figure(1000 * outside))
