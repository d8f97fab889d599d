"""The R source package: installed with a compiler alone, then checked as CRAN checks."""
import os
import re
import shutil
import subprocess

from artefact import ARTEFACT
from harness import SOURCE, ProgramTest, snippets

OFFLINE = {"_R_CHECK_CRAN_INCOMING_REMOTE_": "false", "_R_CHECK_SYSTEM_CLOCK_": "false"}


class Cran(ProgramTest):
    def test_the_package(self):
        library = self.folder / "library"
        library.mkdir()
        for tool in ["cmake", "java", "pkg-config"]:
            self.write(f"absent/{tool}", "#!/bin/sh\nexit 1\n").chmod(0o755)
        environment = os.environ | OFFLINE | {
            "LC_ALL": "C.UTF-8",
            "MAKEFLAGS": f"-j{os.cpu_count()}",
            "PATH": f"{self.folder}/absent:{os.environ['PATH']}",
            "R_LIBS": str(library),
            "R_PROFILE_USER": str(self.write("profile", "options(repos = character())\n")),
            "R_RD4PDF": "times,hyper",
            "_R_SHLIB_BUILD_OBJECTS_SYMBOL_TABLES_": "true",  # so the check can name each object
        }

        def rscript(code, **options):
            return self.run_program("Rscript", self.write("code.R", code), env=environment,
                                    **options)

        log = rscript(f'install.packages("{ARTEFACT}", repos = NULL)', stderr=subprocess.STDOUT)
        self.assertIn("* DONE (tkac)", self.write("tkac.out", log.stdout).read_text())
        dynamic = self.run_program("readelf", "--dynamic", library / "tkac/libs/tkac.so").stdout
        self.assertNotRegex(dynamic, "antlr|expat|minizip|libz")

        checked = self.run_program("R", "CMD", "check", "--as-cran", f"--library={library}",
                                   "--install=check:tkac.out", ARTEFACT, env=environment).stdout
        print(*re.findall(r"^\* [^\n]* NOTE\n.*?(?=^\* )", checked, re.M | re.S), sep="")
        self.assertRegex(checked, r"\nStatus: (OK|\d+ NOTEs?)\n")

        frozen = SOURCE / "tests/compat/v1.1"
        rscript((frozen / "caller.R").read_text(), cwd=frozen)
        shutil.copytree(SOURCE / "examples/fish_passage", self.folder, dirs_exist_ok=True)
        printed = rscript("".join(snippets("README.md", "r") + snippets("docs/r.md", "r")))
        self.assertRegex(printed.stdout, r"(?s)Mill Dam.*finches.*ash.*cliff")
