"""The runtime and generated solvers with clang and libc++, and their threads under a sanitizer."""
import os

from building import PROJECTS, QUICKLY, BuildTest
from harness import TKAC


class Libcxx(BuildTest):
    def test_solvers_build_and_have_no_race(self):
        build = self.build(
            PROJECTS / "runtime_only", *QUICKLY, f"-DTKA_HOST_TKAC={TKAC}", "-DTKA_WERROR=ON",
            f"-DCMAKE_CXX_COMPILER={os.environ['CLANG']}",
            "-DCMAKE_CXX_FLAGS=-stdlib=libc++ -fsanitize=thread -O1")
        self.assertEqual(self.run_program(build / "app").stderr, "")
