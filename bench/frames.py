"""The Python package on data in memory, against the command on the same rows as CSV."""

import sys
from pathlib import Path

from instances import Instance
from report import heading, ms, row
from solvers import Run, Solvers, agree, best_of

SOURCE = Path(__file__).resolve().parent.parent
TREES = {
    "pandas frame": "frame",
    "pandas frame, ids as text": "pandas.read_csv('tree.csv', dtype={'id': str, 'parent': str})",
    "dict of lists": "frame.to_dict('list')",
}
# The clock runs from the model's text to the list of chosen ids.
SCRIPT = """
import time, pandas, tkac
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
    solvers.timed([sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv"])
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

    runs = {"the command, on CSV": solvers.tkac(instance)}
    for name, tree in TREES.items():
        runs[name] = best_of(5, lambda: in_python(tree))
    agree(*runs.values())
    for name, run in runs.items():
        row(name, ms(run, whole=True), round(1000 * (run.process_seconds - run.solve_seconds)))
