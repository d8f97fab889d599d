"""tkac in a page, opened as a file in Chromium and used through its buttons.

With SCREENSHOTS set to a folder, each test leaves a picture of its end there.
"""
import csv
import gzip
import json
import os
import random
import re
import shutil

import openpyxl
from artefact import ARTEFACT
from harness import SOURCE, ProgramTest, example_commands
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

FLAGS = ["--headless=new", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--window-size=1440,1000"]
MARKUP = "</script><img src=x id=injected>"
DROP = """
const [name, text] = arguments;
const dataTransfer = new DataTransfer();
dataTransfer.items.add(new File([text], name));
document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
"""


class Page(ProgramTest):
    def setUp(self):
        super().setUp()
        options = webdriver.ChromeOptions()
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        options.add_experimental_option("prefs", {
            "download.default_directory": str(self.folder / "downloads"),
            "profile.default_content_setting_values.automatic_downloads": 1})
        self.browser = webdriver.Chrome(options=options,
                                        service=Service(shutil.which("chromedriver")))
        self.addCleanup(self.browser.quit)
        self.browser.get(ARTEFACT.as_uri())
        self.wait_for_the_end()

    def tearDown(self):
        if folder := os.environ.get("SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{self._testMethodName}.png")
        self.assertEqual(self.browser.get_log("browser"), [])
        events = [json.loads(entry["message"])["message"]
                  for entry in self.browser.get_log("performance")]
        asked = {event["params"]["request"]["url"] for event in events
                 if event["method"] == "Network.requestWillBeSent"}
        self.assertEqual({url for url in asked if not url.startswith(("blob:", "data:"))},
                         {ARTEFACT.as_uri()})

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def wait(self, condition):
        return WebDriverWait(self.browser, 120, 0.02).until(lambda _: condition())

    def wait_for_the_end(self):
        self.wait(self.find("#solve").is_enabled)

    def type(self, selector, text):
        self.find(selector).clear()
        self.find(selector).send_keys(text)

    def open(self, name, role="tree"):
        self.find(f"#{role}-file").send_keys(str(self.folder / name))
        self.wait(lambda: self.find(f"#{role}-name").text == name)

    def ask(self, model, budget):
        self.type("#model", model)
        self.type("#budget", budget)
        self.find("#solve").click()

    def shown(self, selector):
        """The texts of these parts of the result page, once it has loaded."""
        self.assertTrue(self.find("#result").is_displayed(), self.find("#messages").text)
        data = re.search(r'<p id="totals">(.*?)</p>', self.find("#result").get_property("srcdoc"))

        def texts():
            self.browser.switch_to.frame(self.find("#result"))
            found = self.browser.execute_script(
                "if (document.readyState !== 'complete' || document.body.offsetHeight === 0 ||"
                "    document.getElementById('totals')?.textContent !== arguments[1]) return null;"
                "return [[...document.querySelectorAll(arguments[0])].map((e) => e.textContent)];",
                selector, data[1])
            self.browser.switch_to.default_content()
            return found

        return self.wait(texts)[0]

    def totals(self):
        self.wait_for_the_end()
        return self.shown("#totals")[0]

    def downloaded(self, button, name):
        self.find(button).click()
        file = self.folder / "downloads" / name
        self.wait(lambda: file.exists() and file.stat().st_size > 0)
        return file

    def test_it_opens_on_an_answer_with_its_tree_and_curve(self):
        self.assertLess(len(gzip.compress(ARTEFACT.read_bytes())), 3_000_000)
        self.assertRegex(self.totals(), "^Optimal.* 550")
        self.assertIn("Mill Dam", "".join(self.shown("#tree .chosen")))
        self.assertEqual(len(self.shown("#curve .pickable")), 11)

    def test_every_example_gives_what_its_readme_says(self):
        self.find("#curve").click()
        for folder, *_ in example_commands():
            readme = (folder / "README.md").read_text()
            Select(self.find("#example")).select_by_visible_text(readme.splitlines()[0][2:])
            number = re.match(r"Optimal: \D*([\d.]+)", self.totals())[1]
            self.assertIn(f"**{float(number):.6g} ", readme)

    def test_from_a_dropped_table_to_a_plan_and_a_solver(self):
        tree = self.read("tree.csv").replace("twig", MARKUP)
        self.browser.execute_script(DROP, "my río.csv", tree)
        self.wait(lambda: self.find("#tree-name").text == "my río.csv")
        self.ask(self.read("rooted.tka"), "5")
        self.assertEqual(self.totals(), "Optimal: profit 11, weight 5 of capacity 5")
        self.assertEqual(self.shown("#injected"), [])
        self.assertEqual(self.browser.find_elements(By.ID, "injected"), [])

        plan = self.downloaded("[data-save='plan.csv']", "plan.csv").read_text("utf-8-sig")
        chosen = [row["id"] for row in csv.DictReader(plan.splitlines()) if row["X"] == "yes"]
        self.assertEqual(chosen, ["trunk", "right", MARKUP])
        book = openpyxl.load_workbook(self.downloaded("[data-save='plan.xlsx']", "plan.xlsx"))
        self.assertEqual(book.active["A5"].value, MARKUP)
        self.assertIn("<svg", self.downloaded("[data-save='plan.svg']", "plan.svg").read_text())

        self.downloaded("#emit", "model.cpp")
        self.run_program("c++", "-std=c++20", "-fsyntax-only", f"-I{SOURCE}/runtime/include",
                         "downloads/model.cpp")

    def test_a_workbook(self):
        book = openpyxl.Workbook()
        for row in csv.reader(self.read("tree.csv").splitlines()):
            book.active.append([int(cell) if cell.isdigit() else cell for cell in row])
        book.save(self.folder / "tree.xlsx")
        self.open("tree.xlsx")
        self.ask(self.read("rooted.tka"), "5")
        self.assertIn("profit 11,", self.totals())

    def test_newick_with_a_second_table(self):
        self.write("birds.nwk", "((kiwi:4,emu:3):1,wren:2);")
        self.write("prices.csv", "name,price\nkiwi,30\nemu,10\nwren,15\n")
        self.open("birds.nwk")
        self.open("prices.csv", "attributes")
        self.ask("import std; choose X costs price earns length; require forall u in X: leaf(u);",
                 "25.5")
        self.assertIn("profit 5, weight 25 ", self.totals())

    def test_a_mistake_is_marked_at_its_place(self):
        self.type("#model", "import std;\n/* río */ require rootid(X);")
        self.wait(lambda: "did you mean 'rooted'" in self.find("#messages").text)
        self.assertEqual(self.find("#backdrop .error mark").get_property("textContent"), "rootid")
        self.find("#messages .place").click()
        self.assertEqual(self.browser.execute_script(
            "const area = document.activeElement;"
            "return area.value.slice(area.selectionStart, area.selectionEnd)"), "rootid")

    def test_a_wrong_file_is_named_and_leaves_no_answer(self):
        self.write("tree.csv", self.read("tree.csv").replace("4,5", "four,5"))
        self.open("tree.csv")
        self.ask(self.read("rooted.tka"), "5")
        self.wait_for_the_end()
        self.assertRegex(self.find("#messages").text, "tree.csv:3.*four")
        self.assertFalse(self.find("#result").is_displayed())

        self.write("right.csv", self.read("tree.csv").replace("four", "4"))
        self.open("right.csv")
        self.find("#solve").click()
        self.assertIn("profit 11,", self.totals())

    def test_several_plans(self):
        self.type("#options", "--plans 3")
        self.find("#solve").click()
        self.assertRegex(self.totals(), "^Optimal")
        self.assertEqual(self.find("#contents").text, "the 3 plans for a budget of 550")

    def test_no_answer_has_no_download(self):
        self.open("tree.csv")
        self.ask("require false;", "5")
        self.assertRegex(self.totals(), "^Infeasible")
        self.assertFalse(self.find("#downloads").is_displayed())

    def test_a_budget_that_could_be_two_is_refused(self):
        self.type("#budget", "1.000\n")
        self.assertIn("between thousands", self.find("#messages").text)
        self.type("#budget", "300,5\n")
        self.assertIn("capacity 300.5", self.totals())

    def test_an_edit_during_a_solve_leaves_its_answer_marked(self):
        self.assertFalse(self.find("#stale-hint").is_displayed())
        self.browser.execute_script("byId('solve').click();"
                                    "byId('ask').dispatchEvent(new Event('input'))")
        self.wait_for_the_end()
        self.assertTrue(self.find("#stale-hint").is_displayed())

    def test_stop_gives_the_best_answer_so_far(self):
        draw = random.Random(1)
        rows = (f"{v},{v // 2},{','.join(map(str, draw.choices(range(1, 1000), k=13)))}\n"
                for v in range(1, 3000))
        header = ",".join(["id,parent,profit", *(f"use{k}" for k in range(12))])
        self.write("tree.csv", header + "\n" + "".join(rows))
        self.open("tree.csv")
        self.ask("choose X earns profit;\n" + "".join(
            f"require sum(u in X: u.use{k}) <= 400000;\n" for k in range(12)), "")
        self.wait(lambda: "best " in self.find("#status").text)
        self.find("#stop").click()
        self.assertRegex(self.totals(), "^Feasible")

    def test_it_works_again_after_a_stop_with_no_answer(self):
        self.type("#model", "import std; require separated(X, 60) and covering(X, 45);")
        self.browser.execute_script("for (const id of arguments) byId(id).click()", "emit", "stop")
        self.wait(lambda: self.find("#status").text == "Stopped")
        Select(self.find("#example")).select_by_visible_text("Depots")
        self.browser.switch_to.alert.accept()  # it replaces an edited model
        self.assertRegex(self.totals(), "^Optimal")
