"""Joins the page, its scripts, the examples and the compiled engine into one HTML file."""

import argparse
import base64
import gzip
import html
import json
import re
import shlex
from pathlib import Path
from typing import Any, Optional

WEB = Path(__file__).resolve().parent
SCRIPTS = "dom engine editor messages progress question answer main".split()
FIRST_EXAMPLE = "fish_passage"


def text_of(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def packed_file(file: Path) -> dict[str, str]:
    return {"name": file.name, "base64": base64.b64encode(file.read_bytes()).decode()}


def example_of(readme: Path) -> Optional[dict[str, Any]]:
    """What the README's first command solves."""
    text, folder = text_of(readme), readme.parent
    command = re.search(r"```sh\ntkac solve (.*)", text)
    if not command:
        return None
    model, tree, *words = shlex.split(command[1])
    flags = dict(zip(words[::2], words[1::2]))
    flags.pop("--draw", None)
    attributes = flags.pop("--attributes", None)
    return {
        "title": text.splitlines()[0].removeprefix("# "),
        "model": text_of(folder / model).rstrip(),
        "tree": packed_file(folder / tree),
        "attributes": attributes and packed_file(folder / attributes),
        "budget": flags.pop("-c", ""),
        "options": shlex.join(word for flag in flags.items() for word in flag),
    }


def examples() -> list[dict[str, Any]]:
    readmes = sorted(
        WEB.parent.glob("examples/*/README.md"),
        key=lambda readme: (readme.parent.name != FIRST_EXAMPLE, text_of(readme)),
    )
    return list(filter(None, map(example_of, readmes)))


def as_script(*files: Path) -> str:
    script = "\n".join(map(text_of, files))
    if re.search(r"</script|<!--", script, re.I):
        raise ValueError(f"one of {files} would end its <script> element")
    return script


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine", type=Path, required=True, help="Emscripten's .js file")
    parser.add_argument("--version", required=True)
    parser.add_argument("--licences", nargs="+", required=True, metavar="NAME=FILE")
    parser.add_argument("--output", type=Path, required=True)
    arguments = parser.parse_args()

    code = gzip.compress(arguments.engine.with_suffix(".wasm").read_bytes(), mtime=0)
    licences = (licence.split("=", 1) for licence in arguments.licences)
    parts: dict[str, str] = {
        "style": text_of(WEB / "page.css"),
        "version": arguments.version,
        "licences": html.escape(
            "\n".join(f"==== {name} ====\n\n{text_of(Path(file))}" for name, file in licences)
        ),
        "examples": json.dumps(examples()).replace("<", "\\u003c"),
        "engine_script": as_script(arguments.engine, WEB / "worker.js"),
        "engine_code": base64.b64encode(code).decode(),
        "script": as_script(*(WEB / f"{name}.js" for name in SCRIPTS)),
    }
    page = re.sub(r"\{\{(\w+)\}\}", lambda slot: parts[slot[1]], text_of(WEB / "page.html"))
    arguments.output.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
