"""The wheel, on the oldest and the newest Python, and with nothing but an old C library."""
import re
import sys

import artefact
from artefact import ARTEFACT, TOOLS
from harness import SOURCE, ProgramTest

OLD_GLIBC = TOOLS / "manylinux/x86_64-conda-linux-gnu/sysroot"
ON_OLD_GLIBC = ["env", f"GCONV_PATH={OLD_GLIBC}/usr/lib64/gconv",
                OLD_GLIBC / "lib64/ld-linux-x86-64.so.2", "--inhibit-cache",
                "--library-path", OLD_GLIBC / "lib64"]
C_LIBRARY = {"ld-linux-x86-64.so.2", "libc.so.6", "libdl.so.2", "libm.so.6", "libpthread.so.0"}
CASES = ["-B", "-W", "error", "-m", "unittest", "discover", SOURCE / "tests/bindings",
         "python_alone.py"]


class Command(artefact.Command):
    @classmethod
    def setUpClass(cls):
        [program] = artefact.unpacked(cls).glob("*.data/scripts/tkac")
        program.chmod(0o755)
        cls.command = [*ON_OLD_GLIBC, program]


class Wheel(ProgramTest):
    def installed(self, python):
        """The Python of a new environment that holds the wheel alone."""
        self.run_program(python, "-m", "venv", "env")
        own = self.folder / "env/bin/python"
        self.run_program(own, "-m", "pip", "install", "--no-index", ARTEFACT)
        return own

    def run_cases(self, python):
        command = python.with_name("tkac")
        self.assertIn("twig", self.run_program(command, "solve", "rooted.tka", "tree.csv").stdout)
        environment = {"TKAC": str(command), "PYTHONPATH": str(SOURCE / "tests"), "LANG": "C.UTF-8"}
        self.run_program(python, *CASES, env=environment)
        self.run_program(python, "-B", "caller.py", cwd=SOURCE / "tests/compat/v1.1", env={})

    def test_its_tags_and_licences(self):
        self.assertRegex(ARTEFACT.name, r"-cp39-abi3-manylinux_2_28_x86_64\.whl$")
        [licences] = artefact.unpacked(type(self)).rglob("LICENCES.txt")
        for name in ["antlr", "boost", "cli11", "expat", "fmt", "highway", "json", "minizip"]:
            self.assertIn(f"==== {name} ====", licences.read_text())

    def test_it_loads_only_the_c_library(self):
        folder = artefact.unpacked(type(self))
        binaries = [*folder.rglob("*.so*"), *folder.glob("*.data/scripts/*")]
        self.assertEqual(sorted(file.name for file in binaries), ["_core.abi3.so", "tkac"])
        for file in binaries:
            dynamic = self.run_program("readelf", "--dynamic", file).stdout
            self.assertLessEqual(set(re.findall(r"Shared library: \[(.*)\]", dynamic)), C_LIBRARY)
            self.assertNotRegex(dynamic, "RPATH|RUNPATH")

    def test_the_systems_python(self):
        self.run_cases(self.installed(sys.executable))

    def test_the_newest_python(self):
        self.run_cases(self.installed(TOOLS / "python/bin/python"))

    def test_the_oldest_python_and_c_library(self):
        python = self.installed(TOOLS / "manylinux/bin/python")
        self.run_cases(python)
        code = "import tkac; print(tkac.load('rooted.tka').solve('tree.csv', 5).profit)"
        self.assertEqual(self.run_program(*ON_OLD_GLIBC, python, "-c", code).stdout, "11\n")
