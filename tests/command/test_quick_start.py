"""tkac loads no large library until it needs threads."""
import os
import unittest

from harness import ProgramTest


class QuickStart(ProgramTest):
    def solve_and_list_libraries(self, *flags):
        done = self.solve("--value-only", *flags, env=os.environ | {"LD_DEBUG": "files"})
        self.assertIn("libc.so", done.stderr)
        return done

    def test_a_small_solve(self):
        libraries = self.solve_and_list_libraries("-c", "5").stderr
        self.assertNotRegex(libraries, r"libstdc\+\+|libtbb|libfmt|libhwy|libboost|libantlr",
                            "see compiler/driver/quick_start")

    @unittest.skipIf(len(os.sched_getaffinity(0)) < 2, "needs two cores")
    def test_long_rows_load_the_threads(self):
        rows = (f"{v},{v // 2},{v * 7919 % 40_009},{v}\n" for v in range(1, 600))
        self.write("tree.csv", "id,parent,weight,profit\n" + "".join(rows))
        flags = ["-c", "4000000", "--method", "hlrec", "--index", "weight"]
        alone = self.solve_and_list_libraries(*flags, "--threads", "1")
        shared = self.solve_and_list_libraries(*flags, "--threads", "2")
        self.assertNotIn("libtbb", alone.stderr)
        self.assertIn("libtbb", shared.stderr)
        self.assertEqual(alone.stdout.splitlines()[:3], shared.stdout.splitlines()[:3])
