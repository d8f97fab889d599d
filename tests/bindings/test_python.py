"""Builds the Python package from a git URL, and installs its wheel outside the checkout."""

import os
import shutil
import sys

from building import BuildTest
from harness import SOURCE, snippets


class Python(BuildTest):
    def environment(self, name, wheel, *flags):
        self.run_program(sys.executable, "-m", "venv", "--without-pip", *flags, name)
        python = self.folder / name / "bin/python"
        self.pip("--python", python, "install", "--no-index", wheel)
        return python

    def pip(self, *arguments, **options):
        self.run_program(sys.executable, "-m", "pip", "--no-cache-dir", *arguments, **options)

    def test_the_wheel(self):
        url = self.git_url("python", "docs", "pyproject.toml", "setup.py", "MANIFEST.in", "LICENSE")
        flags = f"-Dtka_ROOT={self.install()} -DTKA_WERROR=ON"
        self.pip(
            "wheel",
            "--no-build-isolation",
            "--no-index",
            f"git+{url}",
            env=os.environ | {"CMAKE_ARGS": flags},
        )
        for folder in ["prefix", "tka"]:
            shutil.rmtree(self.folder / folder)
        [wheel] = self.folder.glob("tkac-*.whl")

        bare = self.environment("bare", wheel)
        self.run_program(bare.with_name("tkac"), "solve", "rooted.tka", "tree.csv")
        cases = ["-B", "-W", "error", "-m", "unittest", "discover", SOURCE / "tests/bindings"]
        self.run_program(bare, *cases, "python_alone.py")
        self.run_program(bare, "-B", "caller.py", cwd=SOURCE / "tests/compat/v1.1")
        full = self.environment("full", wheel, "--system-site-packages")
        self.run_program(
            full, *cases, "python_libraries.py", env=os.environ | {"MPLBACKEND": "agg"}
        )
        arrow = SOURCE / "build/tools/arrow/bin/python"
        if arrow.exists():
            self.pip("install", "--no-index", "--target", "beside", wheel)
            beside = os.environ | {"PYTHONPATH": f"{self.folder}/beside:{SOURCE}/tests"}
            self.run_program(arrow, *cases, "python_arrow.py", env=beside)
        else:
            print("polars and PyArrow are not tested: scripts/setup arrow installs them")
        [marker] = self.folder.glob("bare/lib/*/site-packages/tkac/py.typed")
        self.assertTrue(marker.with_name("_core.pyi").exists())

        shutil.copytree(SOURCE / "examples/fish_passage", self.folder, dirs_exist_ok=True)
        for page in ["README.md", "docs/python.md"]:
            self.assertIn(
                "Mill Dam", self.run_program(full, "-c", *snippets(page, "python")).stdout
            )
        self.assertLessEqual({"plan.svg", "curve.png"}, set(self.names()))
