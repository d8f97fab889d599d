"""Each folder includes only what docs/architecture.md allows it, which is only earlier folders."""
import re
import unittest

from harness import SOURCE


def stated_layers():
    """For each folder, in the page's order: its path, and the folders that it may include."""
    layers = {}
    root = None
    for line in (SOURCE / "docs/architecture.md").read_text().splitlines():
        row = re.fullmatch(r"\| `([\w/]+)` \|.*\|(.*)\|", line)
        if row and row[1].endswith("/"):
            root = SOURCE / row[1]
        elif not line:
            root = None
        elif row and root:
            allowed = set(re.findall(r"`([\w/]+)`", row[2]))
            if "all above" in row[2]:
                allowed |= {name for name, (path, _) in layers.items() if root in path.parents}
            layers[row[1]] = root / row[1], allowed
    return layers


class Layers(unittest.TestCase):
    layers = stated_layers()

    def test_the_order_has_no_cycle(self):
        order = sorted(self.layers, key=lambda name: "compiler" in self.layers[name][0].parts[-2:])
        for place, name in enumerate(order):
            self.assertLessEqual(self.layers[name][1], set(order[:place]), name)

    def test_every_folder_is_listed(self):
        folders = {file.parent for root in ["compiler", "runtime"]
                   for file in (SOURCE / root).rglob("*.[ch]pp")
                   if SOURCE / root / "include" not in file.parents}
        self.assertEqual(folders, {path for path, _ in self.layers.values()})

    def test_includes_keep_to_the_order(self):
        for name, (path, allowed) in self.layers.items():
            for file in path.glob("*.[ch]pp"):
                used = set(re.findall(r'^#include "(?!tka/)(.+)/', file.read_text(), re.M))
                self.assertEqual(used - allowed - {name}, set(), file)
