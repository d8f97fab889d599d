"""An archive for another platform, under that platform's emulator."""
import fcntl
import json
import os
import pty
import random
import signal
import subprocess
import termios

import artefact
from harness import SOURCE


class Archive(artefact.Command):
    platform = emulator = suffix = None

    @classmethod
    def setUpClass(cls):
        [cls.prefix] = artefact.unpacked(cls).iterdir()
        cls.command = [*cls.emulator, cls.prefix / f"bin/tkac{cls.suffix}"]

    def test_a_generated_solver(self):
        self.tkac("rooted.tka", "-o", "solver.cpp", "--main")
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.25)\nproject(app CXX)\n"
                   "find_package(tka REQUIRED COMPONENTS cli)\nadd_executable(solver solver.cpp)\n"
                   "target_link_libraries(solver tka::cli)\n")
        self.run_program("cmake", "-B", "build", "-G", "Ninja", f"-Dtka_ROOT={self.prefix}",
                         "--toolchain", SOURCE / f"cmake/toolchains/{self.platform}.cmake")
        self.run_program("cmake", "--build", "build")
        self.assertEqual(self.profit_of(*self.emulator, f"build/solver{self.suffix}"), 11)

    def test_ctrl_c_gives_the_answer_so_far(self):
        weights = random.Random(1).choices(range(1, 1000), k=100_000)
        rows = "".join(f"{v},{v // 2},{w},{w + 100}\n" for v, w in enumerate(weights, start=1))
        self.write("tree.csv", "id,parent,weight,profit\n" + rows)
        self.write("rooted.tka", "import std;\nrequire independent(X);")
        flags = "-c 2000000 --method hlrec --index weight --threads 1 --value-only --time-limit 200"
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        termios.tcsetwinsize(terminal, (24, 80))

        def take_terminal():
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            fcntl.ioctl(0, termios.TIOCSCTTY, 0)

        with subprocess.Popen(
                [*self.command, "solve", "rooted.tka", "tree.csv", "--json", *flags.split()],
                cwd=self.folder, stdin=terminal, stdout=subprocess.PIPE, stderr=terminal,
                env=os.environ | {"TERM": "xterm"}, start_new_session=True,
                preexec_fn=take_terminal) as solver:
            os.close(terminal)
            while b"%" not in os.read(keyboard, 1000):  # the progress bar
                pass
            os.write(keyboard, b"\x03")
            answer = json.loads(solver.stdout.readline())
        self.assertEqual(answer["limit"], "stop")
        self.assertNotEqual(solver.returncode, 0)
