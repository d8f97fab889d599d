"""SVG and DOT pictures, read back by parsers that are not ours."""
import csv
import io
import shutil
import unittest
from xml.etree import ElementTree

from harness import ProgramTest

ODD_IDS = ['<b>&amp;"x"', "back\\", "\\N \x01 \uffff", "</script><!--", "two\nlines", "鮭 🐟"]


def table_of(ids):
    """A star, with every value 1."""
    text = io.StringIO()
    rows = [[name, ids[0], 1, 1] for name in ids]
    csv.writer(text).writerows([["id", "parent", "weight", "profit"], *rows])
    return text.getvalue()


def texts_in(svg):
    return [element.text for element in ElementTree.fromstring(svg).findall(".//{*}text")]


class PictureFiles(ProgramTest):
    def drawn(self, *flags, name="out.svg", **options):
        self.solve("--draw", name, *flags, **options)
        return self.read(name)

    def test_the_tree_shows_totals_legend_and_members(self):
        svg = self.drawn("-c", 5)
        for text in ("Optimal: profit 11, weight 5 of capacity 5", "X: 3 of 4", "not chosen"):
            self.assertIn(text, texts_in(svg))
        marked = [group[0].text.split("\n")[0]
                  for group in ElementTree.fromstring(svg).findall(".//{*}g[{*}title]")
                  if group.find("{*}path") is not None]
        self.assertEqual(marked, ["trunk", "right", "twig"])

    def test_the_curve_has_named_axes_and_every_point(self):
        svg = self.drawn("--frontier")
        self.assertLessEqual({"Weight", "Profit", "0", "16 at 9"}, set(texts_in(svg)))
        titles = {title.text for title in ElementTree.fromstring(svg).findall(".//{*}circle/*")}
        points = self.answer("--frontier")["frontier"]
        self.assertEqual(titles, {f"weight {w}, profit {p}" for w, p in points})

    def test_a_curve_of_one_point_or_of_extreme_values_has_finite_coordinates(self):
        for row in ("0,0", "1e-30,1e300", "3,-5"):
            self.write("tree.csv", f"id,parent,weight,profit\na,,{row}\n")
            self.assertNotRegex(self.drawn("--frontier"), r"\b(nan|inf)\b")

    def test_a_result_without_sets_is_drawn(self):
        self.write("never.tka", "require false;")
        self.assertIn("Infeasible", self.drawn(constraint="never.tka", status=1))

    def test_odd_ids_stay_text_in_svg(self):
        self.write("tree.csv", table_of(ODD_IDS))
        self.assertLessEqual({*ODD_IDS[:2], ODD_IDS[3], ODD_IDS[5]}, set(texts_in(self.drawn())))

    @unittest.skipUnless(shutil.which("dot"), "needs Graphviz")
    def test_odd_ids_stay_text_in_graphviz(self):
        self.write("tree.csv", table_of([name.replace("\uffff", "") for name in ODD_IDS]))
        self.drawn(name="out.dot")
        texts = texts_in(self.run_program("dot", "-Tsvg", "out.dot").stdout)
        self.assertLessEqual({*ODD_IDS[:2], ODD_IDS[3], ODD_IDS[5], "X"}, set(texts))
        self.assertTrue(any(text.startswith("\\N") for text in texts))

    def test_deep_and_wide_trees_give_small_pictures(self):
        for parent_of in (lambda v: v - 1, lambda v: 0):
            rows = "".join(f"{v},{parent_of(v)},1,1\n" for v in range(1, 20000))
            self.write("tree.csv", "id,parent,weight,profit\n0,,1,1\n" + rows)
            svg = self.drawn()
            self.assertLess(len(svg), 50000)
            self.assertIn("X: 20000 of 20000", texts_in(svg))
