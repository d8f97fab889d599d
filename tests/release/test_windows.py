"""The archive for Windows, under Wine."""
import re

import cross
from artefact import TOOLS

OBJDUMP = TOOLS / "mingw/bin/x86_64-w64-mingw32-objdump"


class Windows(cross.Archive):
    platform, emulator, suffix = "windows", ["wine"], ".exe"

    def test_it_needs_only_what_windows_has(self):
        headers = self.run_program(OBJDUMP, "-p", self.command[-1]).stdout
        needed = {name.lower() for name in re.findall(r"DLL Name: (\S+)\.dll", headers)}
        self.assertIn("kernel32", needed)
        self.assertLessEqual({name for name in needed if not name.startswith("api-ms-win-crt-")},
                             {"advapi32", "kernel32", "shell32"})
