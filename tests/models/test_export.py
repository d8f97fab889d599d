"""Trees too large for brute force: CBC on the exported model must find what tkac does."""

import json
import re
import subprocess

from extreme_models import ExtremeModel
from harness import TKAC, ProgramTest, seeds
from models import Forest, Model
from register_models import RegisterModel


class Export(ProgramTest):
    def by_cbc(self, name, *flags):
        self.tkac("export", "model.tka", "tree.csv", "-o", name, *flags)
        # CBC's preprocessing loses answers where two shares differ in their seventh digit.
        settings = "preprocess off ratio 0 allow 0 increment 1e-7 maxNodes 300".split()
        log = self.run_program("cbc", name, *settings, "solve").stdout
        if "Stopped on node" in log:
            return "unknown"
        value = re.search(r"Objective value:\s+(\S+)", log)
        self.assertTrue(value or "infeasible" in log.lower(), log)
        return value and float(value[1])

    def test_random_models(self):
        self.compare(lambda seed: Model(seed, products=seed % 3 == 0, huge=False))

    def test_distances_and_paths(self):
        kinds = ["distance", "coverage", "path", "within"]
        self.compare(lambda seed: RegisterModel(seed, kinds, huge=False))

    def test_extremes(self):
        kinds = ["plain", "plain", "share", "coverage"]
        self.compare(lambda seed: ExtremeModel(seed, kinds, huge=False))

    def compare(self, model_for):
        compared = 0
        for seed in seeds(60):
            model = model_for(seed)
            if re.search(r"\) [<>=] ", model.text):
                continue  # a MILP solver's tolerance blurs such limits on long decimals
            forest = Forest(model.draw, 18 if seed % 3 == 0 else 40)
            self.write("model.tka", model.text)
            self.write("tree.csv", forest.csv())
            with self.subTest(seed=seed, model=model.text, table=forest.csv()):
                done = subprocess.run(
                    [TKAC, "solve", "model.tka", "tree.csv", "-c", "30.0001", "--json"],
                    cwd=self.folder,
                    capture_output=True,
                )
                ours = json.loads(done.stdout)["profit"]
                theirs = self.by_cbc("model.mps" if seed % 2 else "model.lp", "-c", "30.0001")
                if ours is None or theirs in (None, "unknown"):
                    self.assertIn(theirs, (ours, "unknown"))
                else:
                    self.assertAlmostEqual(ours, -theirs if seed % 2 else theirs, delta=1e-4)
                    compared += 1
        self.assertGreater(compared, len(seeds(60)) // 4)

    def test_a_strict_limit_and_a_minimum(self):
        self.write(
            "model.tka",
            "choose X; minimise sum(u in X: u.weight) + 10;\nrequire sum(u in X: u.profit) > 8;",
        )
        self.assertEqual([self.by_cbc("model.lp"), self.by_cbc("model.mps")], [13, 13])

    def test_ids_stay_comments(self):
        self.write("model.tka", "")
        self.write("tree.csv", 'id,parent,weight,profit\n"a\nEnd",,1,2\n' + "é" * 500 + ",,1,3\n")
        self.assertEqual([self.by_cbc("model.lp"), self.by_cbc("model.mps")], [5, -5])

    def test_bad_requests(self):
        self.tkac("export", "rooted.tka", "tree.csv", "-o", "model.txt", status=2, says=[".lp"])
        (self.folder / "tree.lp").symlink_to("tree.csv")
        self.tkac(
            "export", "rooted.tka", "tree.csv", "-o", "tree.lp", status=2, says=["is an input"]
        )
