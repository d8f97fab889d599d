"""The language, the flags and the JSON of release 1.0."""
import json
from pathlib import Path

from harness import ProgramTest

FROZEN = Path(__file__).with_name("v1.0")


class Release(ProgramTest):
    def test_the_examples_keep_their_optima(self):
        for line in (FROZEN / "optima.txt").read_text().splitlines():
            profit, *arguments = line.split()
            with self.subTest(line):
                done = self.tkac("solve", *arguments, "--json", cwd=FROZEN)
                self.assertEqual(json.loads(done.stdout)["profit"], float(profit))

    def test_an_old_result_is_still_valid(self):
        self.tkac("check", "fish.tka", "barriers.csv", "fish.json", "-c", "550", cwd=FROZEN)

    def test_a_result_keeps_its_keys(self):
        old = json.loads((FROZEN / "fish.json").read_text())
        new = self.answer("-c", "550", "--frontier", constraint="fish.tka", tree="barriers.csv",
                          cwd=FROZEN)
        self.assertLessEqual(old.pop("stats").keys(), new["stats"].keys())
        self.assertEqual(old, {key: new[key] for key in old})

    def test_every_flag_is_still_there(self):
        for line in (FROZEN / "flags.txt").read_text().splitlines():
            command, flags = line.split(":")
            offered = self.tkac(*command.split()[1:], "--help").stdout.replace(",", " ").split()
            self.assertLessEqual(set(flags.split()), set(offered), command)
