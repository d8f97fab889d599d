"""What importance and plans cost, beside one solve."""

import json

from plans import Plan
from report import figure, heading, ms, row
from solvers import Solvers

BARRIERS = 2000
MODELS = ["one budget", "one species", "a score for each barrier", "two species", "two projects",
          "two budgets on a river"]


def last_seconds(solvers: Solvers, plan: Plan, *flags: str) -> float:
    """The last line's time covers all of them. Slow runs are not repeated."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        output = solvers.timed(solvers.tkac_command(plan, *flags))[0]
        times.append(json.loads(output.splitlines()[-1])["stats"]["seconds"])
    return min(times)


def questions(solvers: Solvers) -> None:
    heading(
        f"On a river of {BARRIERS:,} barriers (time, in solves)",
        "model", "a solve, ms", "members", "importance", "without `shared-lists`",
        "10 plans", "without `ranking`", "10 plans, 5 apart",
    )
    for model in MODELS:
        plan = Plan(model, BARRIERS, "river")
        one = solvers.tkac(plan)
        chosen = json.loads(solvers.timed(solvers.tkac_command(plan))[0])["chosen"]
        ways = [["--importance"], ["--importance", "--without=shared-lists"], ["--plans=10"],
                ["--plans=10", "--without=ranking"], ["--plans=10", "--differ=5"]]
        row(model, ms(one), sum(map(len, chosen.values())),
            *(figure(last_seconds(solvers, plan, *way) / one.solve_seconds) for way in ways))
