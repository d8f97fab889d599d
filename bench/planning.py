"""tkac against MILP solvers on plans with several limits and on rivers."""

from typing import Iterable

from many_limits import MANY_LIMITS, ManyLimits
from plans import LIMITS, RIVERS, Plan
from report import figure, heading, ms, print_lead_over_milp, row
from solvers import PATIENCE, Run, Solvers, agree, run_of
from targets import TARGETS, Targets

BRANCHING = ["a cap for each of 16 zones", "the same caps on a river", "nested plans for 3 years",
             "targets for 8 habitats"]


def against_milp(
    solvers: Solvers, title: str, models: Iterable[str], trees: list[tuple[int, str]]
) -> None:
    heading(
        f"{title} (whole process, ms: tkac / MILP)",
        "model",
        *(f"{size:,}, {shape}" for size, shape in trees),
        "peak MiB",
    )
    ratios = []
    for model in models:
        plans = [Plan(model, size, shape) for size, shape in trees]
        cells = []
        for plan in plans:
            ours, theirs = solvers.tkac(plan), solvers.milp(plan)
            agree(ours, theirs)
            ratios.append(theirs.process_seconds / ours.process_seconds)
            cells.append(f"{ms(ours, whole=True)} / {ms(theirs, whole=True)}")
        row(model, *cells, figure(max(map(solvers.peak_mib, plans))))
    print_lead_over_milp(ratios)


def limits(solvers: Solvers) -> None:
    trees = [(1000, "random"), (3000, "river"), (10_000, "random")]
    against_milp(solvers, "Several limits", LIMITS, trees)


def many(solvers: Solvers) -> None:
    against_milp_in_time(solvers, "Many limits", ManyLimits, MANY_LIMITS)


def targets(solvers: Solvers) -> None:
    against_milp_in_time(solvers, "Targets and fair shares", Targets, TARGETS)


def workers(solvers: Solvers) -> None:
    heading("A search that branches (n = 1,200, solve time, ms)",
            "model", "without `workers`", "one thread", "two")
    for model in BRANCHING:
        plan = ManyLimits(model, 1200, "random")
        runs = [solvers.tkac(plan, flag)
                for flag in ["--without=workers", "--threads=1", "--threads=2"]]
        agree(*runs)
        row(model, *map(ms, runs))


def against_milp_in_time(
    solvers: Solvers, title: str, kind: type[Plan], models: Iterable[str]
) -> None:
    """Where neither side has a proof, the ratio is 1 if tkac's answer is as good, and else 0.5."""
    trees = [(400, "river"), (1200, "random"), (3000, "random")]
    heading(
        f"{title} (whole process, ms: tkac / MILP)",
        "model",
        *(f"{size:,}, {shape}" for size, shape in trees),
    )
    ratios, unproven = [], []
    for model in models:
        cells = []
        for size, shape in trees:
            plan = kind(model, size, shape)
            answer, verdict = solvers.at_time_limit(plan, PATIENCE), solvers.milp_verdict(plan)
            theirs = run_of(verdict)
            if answer["status"] == "optimal":
                ours = solvers.tkac(plan)
                ratios.append(theirs.process_seconds / ours.process_seconds)
            else:
                ours = Run(None, PATIENCE, PATIENCE)
                is_as_good = answer["profit"] >= verdict.value - 1e-4
                ratios.append(verdict.seconds / PATIENCE * (1 if is_as_good else 0.5))
                numbers = [answer["profit"], answer["bound"], verdict.value, verdict.bound]
                unproven.append([model, size, *(f"{number:,.10g}" for number in numbers)])
            agree(ours, theirs)
            cells.append(f"{ms(ours, whole=True)} / {ms(theirs, whole=True)}")
        row(model, *cells)
    print_lead_over_milp(ratios)
    if unproven:
        heading("With no proof in time", "model", "n", "tkac", "its bound", "MILP", "its bound")
    for line in unproven:
        row(*line)


def rivers(solvers: Solvers) -> None:
    against_milp(solvers, "Rivers", RIVERS, [(200, "river"), (1000, "random"), (2000, "river")])
    heading("One species, as the river grows", "barriers", "solve, ms", "peak MiB")
    for size in [1000, 10_000, 100_000]:
        plan = Plan("one species", size, "river")
        row(size, ms(solvers.tkac(plan)), figure(solvers.peak_mib(plan)))


def frontier(solvers: Solvers) -> None:
    heading(
        "The budget curve on costs in dollars (solve time, ms)",
        "tree",
        "n",
        "default",
        "rows alone",
        "within 1%",
    )
    for size, shape in [(1000, "random"), (3000, "river"), (10_000, "random")]:
        plan = Plan("one budget", size, shape)
        ways = [(), ("--method", "hlrec", "--value-only"), ("--epsilon", "0.01")]
        runs = [solvers.tkac(plan, "--frontier", *way, patience=PATIENCE) for way in ways]
        agree(*runs[:2])
        row(shape, size, *map(ms, runs))
    heading("Curves of other models (solve time, ms)", "model", "n", "exact", "within 1%")
    for model, size in [("two budgets", 1000), ("one species", 1000)]:
        plan = Plan(model, size, "random")
        near = [(), ("--epsilon", "0.01")]
        runs = [solvers.tkac(plan, "--frontier", *way, patience=PATIENCE) for way in near]
        row(model, size, *map(ms, runs))
