"""Makes the R source package that stands alone: r/, with all the C++ that it needs inside.

CMake says which files make up tka::compiler and how they are grouped, so there is no second list.
"""

import argparse
import json
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parent.parent
TEMPLATES = SOURCE / "release/r"
# These belong to programs, which print and exit. R forbids a package to.
LEFT_OUT = re.compile(r"/(tkac|tkac_embed_predicates|tka_generated)\.dir/|unity_(process|system)_")
DIAGNOSTIC_PRAGMA = re.compile(rb"^[ \t]*#[ \t]*pragma +(GCC|clang) diagnostic.*$", re.M)
CODE = {".c", ".cpp", ".h", ".hpp", ".inc", ".ipp"}


@dataclass
class Bundle:
    """The package's src/ as it fills."""

    folder: Path
    homes: dict[Path, str]  # where each tree of sources goes; the first that holds a file counts
    objects: list[str] = field(default_factory=list)
    flags: dict[str, None] = field(default_factory=dict)  # a set that keeps its order

    def place_of(self, file: Path) -> str:
        root = next(root for root in self.homes if file.is_relative_to(root))
        return Path(self.homes[root], file.relative_to(root)).as_posix()

    def copy(self, file: Path) -> None:
        """CRAN refuses code that hides warnings, and asks for a last line end."""
        copy = self.folder / self.place_of(file)
        copy.parent.mkdir(parents=True, exist_ok=True)
        code = DIAGNOSTIC_PRAGMA.sub(b"", file.read_bytes().replace(b"\r\n", b"\n"))
        copy.write_bytes(code.rstrip() + b"\n")

    def copy_tree(self, folder: Path) -> None:
        for file in folder.rglob("*"):
            if file.suffix in CODE and not {"CMakeFiles", "driver"} & set(
                file.relative_to(folder).parts
            ):
                self.copy(file)

    def add_unit(self, entry: dict[str, Any]) -> None:
        """One entry of compile_commands.json, as a file that includes its sources."""
        file = Path(entry["file"])
        grouped = re.findall(r'#include "(/.*)"', file.read_text()) if "Unity" in file.parts else []
        target = re.findall(r"(\w+)\.dir/", entry["command"])[-1]
        unit = f"units/{target}_{len(self.objects)}{'.c' if file.suffix == '.c' else '.cpp'}"
        (self.folder / "units").mkdir(exist_ok=True)
        (self.folder / unit).write_text(
            "".join(f'#include "../{self.place_of(Path(each))}"\n' for each in grouped or [file])
        )
        self.objects.append(Path(unit).with_suffix(".o").as_posix())

        for word in shlex.split(entry["command"].replace("-isystem ", "-I")):
            if word.startswith("-I") and (self.folder / self.place_of(Path(word[2:]))).exists():
                self.flags["-I" + self.place_of(Path(word[2:]))] = None
            elif word.startswith("-D") and word != "-DNDEBUG":
                self.flags[shlex.quote(word)] = None


def configured(sources: Path, build: Path) -> list[dict[str, Any]]:
    options = ["PINNED=all", f"SOURCES={sources}", "BUILD_TESTS=OFF", "INSTALL=OFF"]
    subprocess.run(
        ["cmake", "-S", str(SOURCE), "-B", str(build), "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"]
        + [f"-DTKA_{option}" for option in options],
        check=True,
        stdout=subprocess.DEVNULL,
    )
    entries = json.loads((build / "compile_commands.json").read_text())
    return [entry for entry in entries if not LEFT_OUT.search(entry["command"])]


def bundle_sources(sources: Path, build: Path, folder: Path) -> None:
    entries = configured(sources, build)
    bundle = Bundle(folder, {sources: "lib", build: "configured", SOURCE: "tka"})
    own = [SOURCE / name for name in ["cmake/expat", "compiler", "generated/parser", "runtime"]]
    libraries = [each for each in sources.iterdir() if each.is_dir() and each.name != "doctest"]
    for tree in [*own, *libraries, build]:
        bundle.copy_tree(tree)
    bundle.objects += sorted(file.with_suffix(".o").name for file in folder.glob("*.cpp"))
    for entry in entries:
        bundle.add_unit(entry)

    for name in ["Makevars.in", "Makevars.win"]:
        text = (TEMPLATES / name).read_text()
        text = text.replace("@FLAGS@", " \\\n  ".join([*bundle.flags, "-Ilib/cpp11/include"]))
        (folder / name).write_text(text.replace("@OBJECTS@", " \\\n  ".join(bundle.objects)))


def describe(sources: Path, package: Path) -> None:
    """It needs no other package and no library, and says whose code it holds."""
    description = package / "DESCRIPTION"
    text = re.sub(r"(?m)^(LinkingTo|OS_type|SystemRequirements):.*\n", "", description.read_text())
    description.write_text(text + "SystemRequirements: C++20\nCopyright: file inst/COPYRIGHTS\n")
    mit = (SOURCE / "LICENSE").read_text()  # an R package gives just the holder, without the terms
    (package / "inst").mkdir(exist_ok=True)
    (package / "inst/COPYRIGHTS").write_text(
        "src/lib holds parts of the libraries below, less the pragmas that hide warnings.\n\n"
        + (sources / "LICENCES.txt").read_text(encoding="utf-8")
        + "==== cpp11 ====\n\n"
        + (sources / "cpp11/LICENSE").read_text(encoding="utf-8")
        + f"\n{mit[mit.index('Permission'):]}",
        encoding="utf-8",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", type=Path, help="the gathered pinned sources")
    parser.add_argument("folder", type=Path, help="an empty folder, which gets the tarball")
    arguments = parser.parse_args()
    sources, folder = arguments.sources.resolve(), arguments.folder.resolve()

    package = folder / "tkac"
    built = shutil.ignore_patterns("Makevars", "*.o", "*.so")
    shutil.copytree(SOURCE / "r", package, ignore=built)
    for name in ["configure", "configure.win", "cleanup"]:
        shutil.copy(TEMPLATES / name, package)
    bundle_sources(sources, folder / "cmake", package / "src")
    describe(sources, package)
    subprocess.run(["R", "CMD", "build", "tkac"], cwd=folder, check=True)


if __name__ == "__main__":
    main()
