"""What is checked in under generated/ is what its generators give today."""
import os
import shutil

from harness import SOURCE, ProgramTest

GENERATED = SOURCE / "generated"
ANTLR = os.environ["ANTLR"].split("|")


class Generated(ProgramTest):
    def assert_fresh(self, stored, target):
        self.assertTrue(self.read(stored.name) == stored.read_text(encoding="utf-8"),
                        f"{stored} is stale: build the target {target}")

    def test_the_solvers(self):
        constraints = sorted(GENERATED.glob("*.tka"))
        self.assertEqual(len(constraints), 3)
        for constraint in constraints:
            self.tkac(constraint, "-o", constraint.stem + ".cpp")
            for suffix in [".cpp", ".hpp"]:
                self.assert_fresh(constraint.with_suffix(suffix), "refresh_generated")

    def test_the_standard_library(self):
        self.run_program(os.environ["EMBED_PREDICATES"], SOURCE / "grammar/std.tka", "std.tka.inc")
        self.assert_fresh(GENERATED / "parser/std.tka.inc", "refresh_std")

    def test_the_parser(self):
        version = (GENERATED / "parser/TkaParser.h").read_text().split("by ANTLR ")[1].split()[0]
        greeting = self.run_program(*ANTLR, status=None).stdout if shutil.which(ANTLR[0]) else ""
        if version not in greeting:
            self.skipTest(f"needs Java and the tool of ANTLR {version}")
        self.run_program(os.environ["CMAKE_COMMAND"], f"-DTOOL={';'.join(ANTLR)}",
                         f"-DFOLDER={self.folder}", "-P", SOURCE / "cmake/GenerateParser.cmake")
        stored = sorted(GENERATED.glob("parser/Tka*"))
        self.assertEqual(len(stored), 4)
        for file in stored:
            self.assert_fresh(file, "refresh_parser")
