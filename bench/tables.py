"""Prints the benchmark's tables as Markdown. Every optimum must agree between the solvers."""

import argparse
import tempfile
from pathlib import Path

import compiling
import frames
import generated
import page
import paper
import planning
import questions
import reach
import speed
import techniques
from solvers import Solvers

TABLES = {
    table.__name__: table
    for table in [
        speed.dp,
        speed.milp,
        planning.limits,
        planning.many,
        planning.rivers,
        planning.targets,
        questions.questions,
        reach.reach,
        planning.frontier,
        generated.generated,
        generated.short,
        generated.again,
        speed.curve,
        speed.growth,
        frames.frames,
        page.page,
        speed.threads,
        planning.workers,
        speed.worst,
        speed.kernel,
        techniques.techniques,
        compiling.compiling,
        paper.passes,
        paper.baselines,
        paper.pieces,
    ]
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the build folder")
    parser.add_argument(
        "tables", nargs="*", metavar="TABLE", help=f"{', '.join(TABLES)}; default: all"
    )
    arguments = parser.parse_args()
    for name in arguments.tables:
        if name not in TABLES:
            parser.error(f"there is no table '{name}'")
    with tempfile.TemporaryDirectory() as scratch:
        solvers = Solvers(arguments.build.resolve(), Path(scratch))
        for name in arguments.tables or TABLES:
            TABLES[name](solvers)


if __name__ == "__main__":
    main()
