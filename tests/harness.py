"""What the tests that run whole programs share. CTest names the programs in the environment."""
import json
import math
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent
TKAC = os.environ.get("TKAC")  # the tests of a release bring their own
os.environ["TKA_ASSERTIONS"] = "1"  # for every program that a test runs

ROOTED = "import std;\nrequire rooted(X);\n"
TREE = """id,parent,weight,profit
trunk,,1,2
left,trunk,4,5
right,trunk,2,1
twig,right,2,8
"""


def seeds(count):
    """That many seeds, or TKA_SEEDS times as many, from TKA_FIRST_SEED."""
    first = int(os.environ.get("TKA_FIRST_SEED", 0))
    return range(first, first + math.ceil(count * float(os.environ.get("TKA_SEEDS", 1))))


def snippets(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (SOURCE / page).read_text(), re.S)


def example_commands():
    """For each example: its folder, model, tree, and the options of its README's first command."""
    for readme in sorted(SOURCE.glob("examples/*/README.md")):
        if command := re.search(r"```sh\ntkac solve (.*)", readme.read_text()):
            model, tree, *flags = shlex.split(command[1].replace(" -c ", " --capacity "))
            options = {flag[2:]: value for flag, value in zip(flags[::2], flags[1::2])}
            options.pop("draw", None)
            yield readme.parent, model, tree, options


def flags_of(options):
    return [f"--{name}={value}" for name, value in options.items()]


class ProgramTest(unittest.TestCase):
    """Each test runs in a new folder that holds rooted.tka and tree.csv."""

    command = [TKAC]

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.write("rooted.tka", ROOTED)
        self.write("tree.csv", TREE)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def run_program(self, *command, status=0, says=(), **options):
        """Checks any exit status given, and that standard error holds each text of `says`."""
        defaults = {"cwd": self.folder, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        if "stdin" not in options:
            defaults["input"] = ""
        done = subprocess.run([str(word) for word in command], encoding="utf-8", errors="replace",
                              **defaults | options)
        if status is not None:
            self.assertEqual(done.returncode, status, f"{command}\n{done.stdout}\n{done.stderr}")
        for text in says:
            self.assertIn(text, done.stderr)
        return done

    def tkac(self, *arguments, **options):
        return self.run_program(*self.command, *arguments, **options)

    def solve(self, *flags, constraint="rooted.tka", tree="tree.csv", **options):
        return self.tkac("solve", constraint, tree, *flags, **options)

    def answer(self, *flags, **options):
        return json.loads(self.solve("--json", *flags, **options).stdout)
