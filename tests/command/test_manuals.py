"""The help, the man page, the manual and the completion keep up with tkac."""
import re

from harness import SOURCE, TKAC, ProgramTest

COMMANDS = [[], ["solve"], ["explain"], ["check"], ["equiv"], ["export"]]
DRIVER = SOURCE / "compiler/driver"


class Manuals(ProgramTest):
    def flags(self, command):
        text = self.tkac(*command, "--help").stdout
        self.assertIn("Example", text)
        return set(",".join(re.findall(r"^  (-\S+)", text, re.M)).split(","))

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
                  '_tkac "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        done = self.run_program("bash", "-c", script, DRIVER / "completion.bash", TKAC, *words)
        return done.stdout.split()

    def test_version(self):
        self.assertRegex(self.tkac("--version").stdout, r"\Atkac \d+\.\d+\.\d+\n\Z")

    def test_every_flag_is_documented(self):
        flags = set().union(*map(self.flags, COMMANDS))
        for page in [DRIVER / "tkac.1.in", SOURCE / "docs/command-line.md"]:
            text = re.sub(r"\\f[BIR]", "", page.read_text()).replace("\\-", "-")
            self.assertEqual(flags - set(re.findall(r"(?<![\w-])--?\w[\w-]*", text)), set(), page)

    def test_completion(self):
        self.assertEqual(self.complete("e"), ["explain", "equiv", "export"])
        self.assertEqual(self.complete("r"), ["rooted.tka"])
        self.assertEqual(set(self.complete("solve", "-")), self.flags(["solve"]))
        self.assertEqual(self.complete("rooted.tka", "--ma"), ["--main", "--max-states"])

    def test_completed_values_are_accepted(self):
        for flag in ["--each", "--method", "--index", "--format", "--delimiter", "--decimal",
                     "--encoding"]:
            values = self.complete("solve", flag, "")
            self.assertTrue(values)
            for value in values:
                self.solve(flag, value, tree="absent.csv", status=2, says=["absent.csv"])
