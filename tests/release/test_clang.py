"""The runtime and generated solvers with clang and libc++, and their threads under a sanitizer."""
import os

from harness import SOURCE, ProgramTest

LLVM = SOURCE / "build/tools/llvm/bin"


class Threads(ProgramTest):
    def test_solvers_have_no_race(self):
        self.run_program(
            "cmake", "-S", SOURCE / "tests/packaging/runtime_only", "-B", "build", "-G", "Ninja",
            f"-DTKA_HOST_TKAC={os.environ['ARTEFACT']}", "-DTKA_WERROR=ON", "-DTKA_PINNED=all",
            f"-DTKA_SOURCES={SOURCE}/build/third_party", f"-DCMAKE_C_COMPILER={LLVM}/clang",
            f"-DCMAKE_CXX_COMPILER={LLVM}/clang++",
            "-DCMAKE_CXX_FLAGS=-stdlib=libc++ -fsanitize=thread -O1")
        self.run_program("cmake", "--build", "build")
        self.assertEqual(self.run_program("build/app").stderr, "")
