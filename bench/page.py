"""tkac in a page against the command, on the river example's model."""

import os
import random
import re
import shutil
from pathlib import Path
from typing import Any

from plans import Plan
from report import figure, heading, row
from solvers import Solvers

SOURCE = Path(__file__).resolve().parent.parent
EXAMPLE = SOURCE / "examples/fish_passage"
BARRIERS = 2000
RUNS = 5


def river() -> tuple[str, int]:
    """A table with the example's columns, and an eighth of what removing every barrier costs."""
    draw = random.Random(1)
    lines, total = [(EXAMPLE / "barriers.csv").read_text().splitlines()[0]], 0
    for barrier, parent in enumerate(Plan("", BARRIERS, "river").parents):
        kind = draw.choices(["culvert", "weir", "dam"], [14, 5, 1])[0]
        cost = draw.randint(20, 300)
        ladder = 0 if kind == "culvert" else cost // 3
        passes = draw.choice([0, 0.2, 0.4, 0.6, 0.9])
        lengths = [round(draw.expovariate(0.3), 1) for _ in range(2)]
        cells = [barrier, parent, kind, cost, ladder, passes, round(0.7 * passes, 2), *lengths]
        lines.append(",".join(map(str, cells)))
        total += cost
    return "\n".join(lines) + "\n", total // 8


def in_page(page: Path, model: Path, tree: Path, budget: int) -> list[float]:
    """The seconds of each solve in one new browser."""
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.support.ui import WebDriverWait

    options = webdriver.ChromeOptions()
    for flag in ["--headless=new", "--disable-gpu"] + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    driver = Service(shutil.which("chromedriver"))
    with webdriver.Chrome(options=options, service=driver) as browser:

        def part(name: str) -> Any:
            return browser.find_element("id", name)

        def status(pattern: str) -> Any:
            wait = WebDriverWait(browser, 300, 0.5)
            return wait.until(lambda _: re.search(pattern, part("status").text))

        browser.get(page.as_uri())
        status("^Optimal")
        part("tree-file").send_keys(str(tree))
        status("is ready")
        part("curve").click()
        for name, text in [("model", model.read_text()), ("budget", str(budget))]:
            browser.execute_script("arguments[0].value = arguments[1]", part(name), text)
        seconds = []
        for _ in range(RUNS):
            part("solve").click()
            seconds.append(float(status(r"^Optimal, in (\S+) s")[1]))
        return seconds


def page(solvers: Solvers) -> None:
    built = SOURCE / "build/page/web/tkac.html"
    if not built.exists():
        solvers.timed([SOURCE / "scripts/release", "page"])
    heading(
        f"In a page, on {BARRIERS:,} barriers (solve time, ms)",
        *["model", "the command", "the page, first solve", "the page, best"],
    )
    text, budget = river()
    tree = solvers.scratch / "river.csv"
    tree.write_text(text)
    for name in ["salmon.tka", "fish.tka"]:
        command = [solvers.build / "tkac", "solve", EXAMPLE / name, tree, "-c", budget, "--json"]
        native = solvers.solved_by(command, RUNS, None).solve_seconds
        seconds = in_page(built, EXAMPLE / name, tree, budget)
        row(name, *(figure(1000 * each) for each in [native, seconds[0], min(seconds)]))
