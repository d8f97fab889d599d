"""What the tests of a release share. scripts/release names the artefact in the environment."""
import json
import os
import shutil
import tempfile
from pathlib import Path

import test_examples
from harness import SOURCE

ARTEFACT = Path(os.environ["ARTEFACT"])
TOOLS = SOURCE / "build/tools"


def class_folder(case):
    scratch = tempfile.TemporaryDirectory()
    case.addClassCleanup(scratch.cleanup)
    return Path(scratch.name)


def unpacked(case):
    folder = class_folder(case)
    shutil.unpack_archive(ARTEFACT, folder, "zip" if ARTEFACT.suffix == ".whl" else None)
    return folder


class Command(test_examples.Examples):
    """The examples and more, on the `command` that a subclass takes from its artefact."""

    def test_names_in_any_script(self):
        self.write("río 川/règle.tka", 'import "共通.tka";')
        self.write("río 川/共通.tka", self.read("rooted.tka"))
        self.write("río 川/ørret.csv", self.read("tree.csv").replace("twig", "枝 🐟"))
        files = {"constraint": "río 川/règle.tka", "tree": "río 川/ørret.csv"}
        for _ in ["new", "replaced"]:
            answer = self.answer("-c", 5, "-o", "río 川/план.csv", **files)
        self.assertEqual(answer["chosen"], {"X": ["trunk", "right", "枝 🐟"]})
        self.assertIn("枝 🐟", self.read("río 川/план.csv"))
        self.assertEqual(len(list((self.folder / "río 川").iterdir())), 4)
        self.solve(tree="río 川/没有.csv", status=2, says=["没有.csv"])

    def test_an_older_encoding(self):
        (self.folder / "tree.csv").write_text("id,parent,weight,profit\nŁódź,,1,2", "cp1250")
        self.assertEqual(self.answer("--encoding", "windows-1250")["chosen"], {"X": ["Łódź"]})

    def test_a_workbook_that_it_wrote(self):
        self.solve("-c", 5, "-o", "plan.xlsx")
        self.assertEqual(self.answer("-c", 5, tree="plan.xlsx")["profit"], 11)

    def test_generated_code_is_the_same_everywhere(self):
        stored = SOURCE / "generated/independent"
        shutil.copy(stored.with_suffix(".tka"), self.folder)
        self.tkac("independent.tka", "-o", "independent.cpp")
        self.assertEqual((self.folder / "independent.cpp").read_bytes(),
                         stored.with_suffix(".cpp").read_bytes())

    def profit_of(self, *command):
        done = self.run_program(*command, "tree.csv", "-c", 5, "--json")
        return json.loads(done.stdout)["profit"]
