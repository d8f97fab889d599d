"""Runs the first command of each example's README."""
import csv
import io
import json
import re
import shlex
import shutil

import openpyxl
import optima
from harness import SOURCE, ProgramTest


def as_workbook(text):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["The survey is on the next sheet"])
    sheet = book.create_sheet("Survey")
    for row in [["A title"], [], *csv.reader(text.splitlines())]:
        sheet.append([float(cell) if re.fullmatch(r"[\d.]+", cell) else cell for cell in row])
    book.save(saved)
    return saved.getvalue()


SAVED_AS = {
    "with a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "as UTF-16": lambda text: text.replace('"UTF-8"', '"UTF-16"').encode("utf-16"),
    "on Windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "on an old Mac": lambda text: text.replace("\n", "\r").encode(),
    "with no last line end": lambda text: text.rstrip().encode(),
}
TABLE_SAVED_AS = {
    "with decimal commas": lambda text: text.replace(",", ";").replace(".", ",").encode(),
    "with tabs and a title": lambda text: ("Survey\n\n" + text.replace(",", "\t")).encode(),
    "as a workbook": as_workbook,
}


class Examples(ProgramTest):
    def check_example(self, name):
        original = SOURCE / "examples" / name
        shutil.copytree(original, self.folder, dirs_exist_ok=True)
        readme = self.read("README.md")
        command = shlex.split(re.search(r"```sh\ntkac (.*)", readme)[1])
        answer = json.loads(self.tkac(*command, "--json").stdout)

        optimum = getattr(optima, name)(original, int(command[command.index("-c") + 1]))
        self.assertAlmostEqual(answer["objective"], float(optimum), places=9)
        self.assertIn(f"**{answer['objective']:.6g} ", readme)
        if "--draw" in command:
            picture = command[command.index("--draw") + 1]
            self.assertEqual(self.read(picture), (original / picture).read_text(encoding="utf-8"),
                             f"{picture} is stale: run the README's command")

        inputs = [word for word in command if re.search(r"\.(csv|json|nwk|dot|graphml)$", word)]
        for file in inputs:
            ways = SAVED_AS | TABLE_SAVED_AS if file.endswith(".csv") else SAVED_AS
            for way, save in ways.items():
                with self.subTest(file=file, saved=way):
                    (self.folder / file).write_bytes(save((original / file).read_text()))
                    again = json.loads(self.tkac(*command, "--json").stdout)
                    self.assertEqual(again | {"stats": None}, answer | {"stats": None})

    def test_fish_passage(self):
        self.check_example("fish_passage")

    def test_the_river_from_a_target_to_its_plans(self):
        shutil.copytree(SOURCE / "examples/fish_passage", self.folder, dirs_exist_ok=True)
        readme = self.read("README.md")
        (target,), (importance,), plans = (
            [json.loads(line) for line in self.tkac(*command.split(), "--json").stdout.splitlines()]
            for command in re.findall(r"```sh\ntkac (.*)", readme)[1:])
        allowed = list(optima.removals_for_a_target(self.folder, 0.6))
        least = min(cost for cost, _ in allowed)
        self.assertEqual(target["objective"], least)
        self.assertIn(f"**{least}**", readme)

        losses = {site: min((cost - least for cost, removed in allowed if site not in removed),
                            default=None) for site in target["chosen"]["Removed"]}
        self.assertEqual(importance["importance"], {"Removed": losses})
        self.assertIsNone(losses["Mill Dam"])
        self.assertIn(f"**{losses['Tide Gate']}**", readme)

        for plan in plans:
            self.assertEqual(plan["objective"], min(cost for cost, _ in allowed))
            allowed = [(cost, removed) for cost, removed in allowed
                       if len(removed ^ set(plan["chosen"]["Removed"])) >= 2]
        costs = [plan["objective"] for plan in plans]
        self.assertIn("**{}, {}, {} and {}**".format(*costs), readme)

    def test_feeder_restoration(self):
        self.check_example("feeder_restoration")

    def test_phylogenetic_diversity(self):
        self.check_example("phylogenetic_diversity")

    def test_hierarchy_summary(self):
        self.check_example("hierarchy_summary")

    def test_sensor_placement(self):
        self.check_example("sensor_placement")

    def test_representatives(self):
        self.check_example("representatives")

    def test_river_connectivity(self):
        self.check_example("river_connectivity")

    def test_expected_diversity(self):
        self.check_example("expected_diversity")

    def test_depots(self):
        self.check_example("depots")

    def test_voltage_drop(self):
        self.check_example("voltage_drop")

    def test_thinning(self):
        self.check_example("thinning")

    def test_decision_tree(self):
        self.check_example("decision_tree")

    def test_wavelets(self):
        self.check_example("wavelets")

    def test_the_readme_shows_the_model_of_one_species(self):
        original, readme = SOURCE / "examples/fish_passage", (SOURCE / "README.md").read_text()
        shutil.copy(original / "barriers.csv", self.folder)
        self.write("salmon.tka", re.search(r"```tka\n(.*?)```", readme, re.S)[1])
        self.tkac(*shlex.split(re.search(r"```sh\ntkac (.*)", readme)[1], comments=True))
        for name in ["salmon.tka", "salmon.svg"]:
            self.assertEqual(self.read(name), (original / name).read_text(encoding="utf-8"))

    def test_the_page_for_optipass_users(self):
        page = (SOURCE / "docs/optipass.md").read_text()
        barriers = re.search(r"```tsv\n(.*?)```", page, re.S)[1]
        self.write("barriers.txt", barriers.replace("\n", "\r\n"))
        self.write("passage.tka", re.search(r"```tka\n(.*?)```", page, re.S)[1])
        command = shlex.split(re.search(r"```sh\ntkac (.*)", page)[1])
        lines = self.tkac(*command, "--json").stdout.splitlines()
        by_hand = [0.5 * (3 + 0.25 * 8), 0.5 * (3 + 8), 3 + 8]
        self.assertEqual([json.loads(line)["objective"] for line in lines], by_hand)
