"""The web page in headless Chromium."""
import html
import json
import os
import re
import shutil
import unittest
from pathlib import Path

from harness import ProgramTest

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update"]
MARKUP = "</script><b>&lt;<img src=x>"


@unittest.skipUnless(CHROMIUM, "needs Chromium")
class Page(ProgramTest):
    def seen_in_browser(self, page, script="page_checks.js"):
        checks = Path(__file__).with_name(script).read_text(encoding="utf-8")
        path = self.write("checked.html", f"{page}<script>{checks}</script>")
        sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
        done = self.run_program(CHROMIUM, *FLAGS, *sandbox, f"--user-data-dir={self.folder}/user",
                                "--dump-dom", path.as_uri(), timeout=120)
        report = re.search(r'<pre id="seen">(.*?)</pre>', done.stdout, re.S)
        self.assertTrue(report, "a script failed")
        return json.loads(html.unescape(report[1]))

    def test_the_page_works(self):
        spares = "".join(f"spare {n},hub,9,1,\n" for n in range(300))
        self.write("tree.csv", f"id,parent,weight,profit,{MARKUP}\n"
                               f"hub,,1,2,note\n{MARKUP},hub,1,5,\n{spares}")
        self.solve("-c", 3, "--frontier", "--draw", "page.html")
        page = self.read("page.html")
        self.assertNotRegex(page.replace("http://www.w3.org/2000/svg", ""), "https?:")

        seen = self.seen_in_browser(page)
        self.assertGreater(seen.pop("zoom"), 1.2)
        self.assertEqual(seen, {
            "totals": "Optimal: profit 7, weight 2 of capacity 3",
            "legend": "X: 2 of 302",
            "rows": ["hub", MARKUP],
            "hasCurve": True,
            "injected": 0,
            "tooltip": f"hub\nin X\nweight: 1\nprofit: 2\n{MARKUP}: note",
            "pan": [30, -20],
            "atFirst": [2, "300 more"],
            "unfolded": [42, "260 more"],
            "folded": [1, "301 more, 1 chosen"],
            "found": "spare 250",
            "afterReset": [2, "300 more"],
        })

    def test_the_reader_picks_a_budget(self):
        self.write("tree.csv", "id,parent,weight,profit\nhub,,1,2\nleft,hub,1,5\nright,hub,2,9\n")
        self.solve("--budgets", "1:3:1", "--draw", "page.html")
        self.assertEqual(self.seen_in_browser(self.read("page.html"), "budget_checks.js"), {
            "slid": ["2", "Optimal: profit 7, weight 2 of capacity 2", ["hub", "left"]],
            "clicked": ["1", "Optimal: profit 2, weight 1 of capacity 1", ["hub"]],
        })

    def test_the_reader_sees_importance_and_steps_through_plans(self):
        self.write("tree.csv", "id,parent,weight,profit\nhub,,1,2\nleft,hub,2,5\n"
                               f"{MARKUP},hub,2,9\n")
        self.write("rooted.tka", "import std; require rooted(X) and exists u: u in X;")
        self.solve("-c", 3, "--importance", "--plans", 3, "--draw", "page.html")
        self.assertEqual(self.seen_in_browser(self.read("page.html"), "question_checks.js"), {
            "rows": [["hub", "no answer without it"], [MARKUP, "4"]],
            "importance": [[18], [18]],
            "second": ["Plan", "2 of 3", "Optimal: profit 7, weight 3 of capacity 3"],
            "changes": [f"{MARKUP} leaves X", "left joins X"],
            "marked": [1, 1],
            "often": [18, 12, 12],
            "atTheStart": [True, ""],
        })

    def test_each_vertex_is_shown_with_its_centre(self):
        self.write("tree.csv", "id,parent,km,people\na,,0,1\nb,a,1,5\nc,b,9,1\nd,c,1,5\n")
        self.write("rooted.tka",
                   "choose X costs 1; minimise sum(u: u.people * distance(u, X by km));")
        self.solve("-c", 2, "--draw", "page.html")
        self.assertEqual(self.seen_in_browser(self.read("page.html"), "centre_checks.js"),
                         {"names": ["a → b", "b", "c → d", "d"], "colours": 3})
