"""Limits, Ctrl-C and the terminal. Each solve here would run for minutes if nothing stopped it."""
import json
import os
import pty
import random
import resource
import signal
import subprocess

from harness import TKAC, ProgramTest

ENDLESS = ["-c", "2000000", "--method", "hlrec", "--index", "weight", "--threads", "1",
           "--value-only"]
BACKSTOP = ["--time-limit", "60"]  # so that a broken test fails instead of hanging


class LongRuns(ProgramTest):
    def setUp(self):
        super().setUp()
        weights = random.Random(1).choices(range(1, 1000), k=100_000)
        rows = (f"{v},{v // 2},{w},{w + 100}\n" for v, w in enumerate(weights, start=1))
        self.write("tree.csv", "id,parent,weight,profit\n" + "".join(rows))
        self.write("rooted.tka", "import std;\nrequire independent(X);")

    def test_time_limit(self):
        done = self.solve(*ENDLESS, "--time-limit", "0.7", "--json", status=3, says=["time"])
        answer = json.loads(done.stdout)
        self.assertEqual(answer["limit"], "time")
        self.assertIn(answer["status"], ["feasible", "unknown"])
        self.assertNotIn("%", done.stderr, "a pipe gets no progress bar")

    def test_the_time_limit_covers_building_the_automaton(self):
        self.write("rooted.tka", "import std;\nrequire separated(X, 60) and covering(X, 45);")
        done = self.solve("--time-limit", "0.1", "--json", "--max-states", "100000000", status=3)
        answer = json.loads(done.stdout)
        self.assertEqual((answer["status"], answer["limit"]), ("unknown", "time"))

    def test_budgets_share_one_time_limit(self):
        done = self.solve("--budgets", "200:2000000:200", *ENDLESS[2:], "--time-limit", "0.3",
                          "--json", status=3, timeout=300)
        answers = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual(len(answers), 10_000)
        self.assertEqual((answers[0]["status"], answers[0]["limit"]), ("unknown", "time"))
        self.assertGreater(sum(answer["stats"]["method"] == "" for answer in answers), 9000)

    def test_trees_share_one_time_limit(self):
        lengths = random.Random(1).choices(range(10**5, 10**6), k=5000)
        self.write("trees.nwk", f"({','.join(f':{length}' for length in lengths)});\n" * 5)
        self.write("rooted.tka", "choose X costs length earns length + 7;")
        done = self.solve("-c", "100000000", *ENDLESS[2:], "--time-limit", "1", "--json",
                          tree="trees.nwk", status=3)
        answers = [json.loads(line) for line in done.stdout.splitlines()]
        self.assertEqual([answer["stats"]["seconds"] for answer in answers[1:]], [0] * 4)

    def test_a_refused_thread_is_done_without(self):
        def forbid_threads():  # no stack of this size fits
            resource.setrlimit(resource.RLIMIT_STACK, (1 << 46, resource.RLIM_INFINITY))

        self.write("tree.csv", "".join(self.read("tree.csv").splitlines(True)[:400]))
        flags = ["-c", "90000", "--method", "hlrec", "--threads", "4", *BACKSTOP]
        self.assertEqual(self.answer(*flags, preexec_fn=forbid_threads)["chosen"],
                         self.answer(*flags)["chosen"])

    def test_memory_limit(self):
        self.solve(*ENDLESS, "--memory-limit", "1M", status=3, says=["memory"])

    def interrupted(self, *flags, shows=b"%"):
        """The answers after a Ctrl-C that comes once the progress bar shows."""
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen(
                [TKAC, "solve", "rooted.tka", "tree.csv", "--json", *flags],
                cwd=self.folder, stdout=subprocess.PIPE, stderr=terminal,
                env=os.environ | {"TERM": "xterm"},
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as solver:
            os.close(terminal)
            shown = b""
            while shows not in shown:
                shown += os.read(screen, 1000)
            solver.send_signal(signal.SIGINT)
            answers = [json.loads(line) for line in solver.stdout]
        self.assertEqual(solver.returncode, -signal.SIGINT, "so that a shell loop ends too")
        return answers

    def test_ctrl_c_under_the_progress_bar(self):
        self.assertEqual(self.interrupted(*ENDLESS, *BACKSTOP)[0]["limit"], "stop")

    def test_a_search_shows_its_gap(self):
        draw = random.Random(1)
        rows = (f"{v},{v // 2},{','.join(map(str, draw.choices(range(1, 1000), k=13)))}\n"
                for v in range(1, 3000))
        header = ",".join(["id,parent,profit", *(f"use{k}" for k in range(12))])
        self.write("tree.csv", header + "\n" + "".join(rows))
        limits = (f"require sum(u in X: u.use{k}) <= 400000;" for k in range(12))
        self.write("rooted.tka", "choose X earns profit;" + "".join(limits))
        self.assertEqual(self.interrupted(*BACKSTOP, shows=b"  gap ")[0]["status"], "feasible")

    def test_ctrl_c_ends_all_budgets(self):
        answers = self.interrupted("--budgets", "200:2000000:200", "--value-only")
        self.assertEqual((answers[0]["status"], answers[0]["limit"]), ("unknown", "stop"))


class Terminal(ProgramTest):
    def on_terminal(self, stream, *flags, status=0, **environment):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        environment = os.environ | {"TERM": "xterm", "NO_COLOR": ""} | environment
        self.solve(*flags, status=status, env=environment, **{stream: terminal})
        os.write(terminal, b"\0")
        shown = b""
        while not shown.endswith(b"\0"):
            shown += os.read(screen, 10_000)
        return shown.decode()

    def test_colour_obeys_no_color(self):
        self.assertIn("\x1b[", self.on_terminal("stderr", "-c", "x", status=2))
        self.assertNotIn("\x1b[", self.on_terminal("stderr", "-c", "x", status=2, NO_COLOR="1"))

    def test_a_long_set_is_cut_short(self):
        rows = (f"{vertex},,1,1\n" for vertex in range(1, 251))
        self.write("tree.csv", "id,parent,weight,profit\n" + "".join(rows))
        self.assertIn("and 50 more", self.on_terminal("stdout"))
