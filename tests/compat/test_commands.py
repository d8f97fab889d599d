"""The language, the flags and the JSON of each release."""
import json
from pathlib import Path

from harness import ProgramTest


class Release10(ProgramTest):
    frozen = Path(__file__).with_name("v1.0")
    question = ["-c", "550", "--frontier"]

    def test_the_examples_keep_their_optima(self):
        for line in (self.frozen / "optima.txt").read_text().splitlines():
            profit, *arguments = line.split()
            with self.subTest(line):
                done = self.tkac("solve", *arguments, "--json", cwd=self.frozen)
                self.assertEqual(json.loads(done.stdout)["profit"], float(profit))

    def test_an_old_result_is_still_valid(self):
        self.tkac("check", "fish.tka", "barriers.csv", "fish.json", "-c", "550", cwd=self.frozen)

    def test_a_result_keeps_its_keys(self):
        old = json.loads((self.frozen / "fish.json").read_text())
        new = self.answer(*self.question, constraint="fish.tka", tree="barriers.csv",
                          cwd=self.frozen)
        self.assertLessEqual(old.pop("stats").keys(), new["stats"].keys())
        self.assertEqual(old, {key: new[key] for key in old})

    def test_every_flag_is_still_there(self):
        for line in (self.frozen / "flags.txt").read_text().splitlines():
            command, flags = line.split(":")
            offered = self.tkac(*command.split()[1:], "--help").stdout.replace(",", " ").split()
            self.assertLessEqual(set(flags.split()), set(offered), command)


class Release11(Release10):
    frozen = Path(__file__).with_name("v1.1")
    question = ["-c", "550"]

    def test_old_plans_for_several_budgets_are_still_valid(self):
        self.tkac("check", "fish.tka", "barriers.csv", "budgets.json", cwd=self.frozen)
