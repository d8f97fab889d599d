"""Builds the Python package. CMake compiles its module and the command; CMAKE_ARGS adds flags."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.install_scripts import install_scripts

SOURCE = Path(__file__).resolve().parent
# A source distribution carries the sources of the libraries, and their licences.
LICENCES = SOURCE / "third_party/LICENCES.txt"


def version() -> str:
    return str(
        re.findall(r"project\(tka VERSION (\S+)", (SOURCE / "CMakeLists.txt").read_text())[0]
    )


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        # --fresh: an earlier build may have had another Python, or other flags.
        subprocess.run(
            [
                "cmake",
                "--fresh",
                "-S",
                SOURCE / "python",
                "-B",
                self.build_temp,
                f"-DPython_EXECUTABLE={sys.executable}",
                f"-DTKA_PINNED={'all' if LICENCES.exists() else 'missing'}",
                *shlex.split(os.environ.get("CMAKE_ARGS", "")),
            ],
            check=True,
        )
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", self.build_temp, "--parallel", jobs], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        self.mkpath(str(module.parent))
        self.copy_file(str(Path(self.build_temp, "out", "_core.module")), str(module))


class InstallCommand(install_scripts):
    """The command goes in as the program itself, with no Python to start in front of it."""

    def run(self) -> None:
        super().run()
        built = Path(self.get_finalized_command("build_ext").build_temp, "out", "tkac")
        self.mkpath(self.install_dir)
        self.outfiles.append(self.copy_file(str(built), self.install_dir)[0])


setup(
    version=version(),
    license="MIT",
    packages=["tkac"],
    package_dir={"": "python"},
    package_data={"tkac": ["py.typed", "*.pyi"]},
    ext_modules=[Extension("tkac._core", [], py_limited_api=True)],
    options={"bdist_wheel": {"py_limited_api": "cp39"}},
    license_files=["LICENSE", *(["third_party/LICENCES.txt"] if LICENCES.exists() else [])],
    cmdclass={"build_ext": BuildWithCMake, "install_scripts": InstallCommand},
)
