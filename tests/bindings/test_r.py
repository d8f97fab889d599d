"""Builds and checks the R package, and runs what the check installed."""

import json
import os
import shutil

from building import BuildTest
from harness import SOURCE, example_commands, flags_of, snippets

PRINT_ANSWER = """
answer <- tkac::tka_solve(tkac::tka_load("{model}"), {tree}, {options})
cat(answer$status, sprintf("%.17g", c(answer$profit, answer$weight)), sep = "\\n")
cat(as.character(unlist(answer$chosen)), sep = "\\n")
"""
READERS = {".csv": 'read.csv("{}", stringsAsFactors = TRUE)', ".nwk": 'ape::read.tree("{}")'}


class R(BuildTest):
    def rscript(self, code, **options):
        environment = os.environ | {"R_LIBS": str(self.folder / "tkac.Rcheck")}
        return self.run_program("Rscript", self.write("code.R", code), env=environment, **options)

    def test_the_package(self):
        flags = self.write(
            "Makevars", "CXX20FLAGS = -O1 -Wall -Wextra -Werror -isystem $(R_INCLUDE_DIR)\n"
        )
        environment = os.environ | {
            "PKG_CONFIG_PATH": str(next(self.install().rglob("pkgconfig"))),
            "LC_ALL": "C.UTF-8",
            "R_MAKEVARS_USER": str(flags),
            "_R_CHECK_PKG_SIZES_THRESHOLD_": "10",  # megabytes: it holds a whole compiler
            "R_PROFILE_USER": str(self.write("profile", "options(repos = character())\n")),
        }
        self.run_program("R", "CMD", "build", SOURCE / "r")
        version = self.tkac("--version").stdout.split()[1]
        done = self.run_program(
            "R", "CMD", "check", "--no-manual", f"tkac_{version}.tar.gz", env=environment
        )
        self.assertIn("Status: OK", done.stdout)
        shutil.rmtree(self.folder / "prefix")

        frozen = SOURCE / "tests/compat/v1.1"
        self.rscript((frozen / "caller.R").read_text(), cwd=frozen)

        for folder, model, tree, options in example_commands():
            expected = self.answer(*flags_of(options), constraint=model, tree=tree, cwd=folder)
            arguments = ", ".join(
                f"{name} = {json.dumps(value)}" for name, value in options.items()
            )
            for reader in {'"{}"', READERS.get(os.path.splitext(tree)[1], '"{}"')}:
                code = PRINT_ANSWER.format(model=model, tree=reader.format(tree), options=arguments)
                status, profit, weight, *ids = self.rscript(code, cwd=folder).stdout.splitlines()
                self.assertEqual(
                    [status, float(profit), float(weight)],
                    [expected["status"], expected["profit"], expected["weight"]],
                )
                # Unnamed clades are called differently.
                self.assertEqual(
                    [name for name in ids if not name.startswith("#")],
                    [
                        name
                        for name in sum(expected["chosen"].values(), [])
                        if name in ids or ".." not in name
                    ],
                )

        shutil.copytree(SOURCE / "examples/fish_passage", self.folder, dirs_exist_ok=True)
        printed = self.rscript("".join(snippets("README.md", "r") + snippets("docs/r.md", "r")))
        self.assertRegex(printed.stdout, r"(?s)Mill Dam.*finches.*ash.*cliff")
        self.assertIn("plan.png", self.names())
