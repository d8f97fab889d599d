"""tka built as part of another project."""
import json
import os

from building import PROJECTS, QUICKLY, BuildTest
from harness import TKAC


class Subproject(BuildTest):
    def test_fetch_content_leaves_its_parent_alone(self):
        build = self.build_and_run_embed(f"-DTKA_GIT_URL={self.git_url()}",
                                         "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        [planner] = [entry["command"] for entry in
                     json.loads((build / "compile_commands.json").read_text())
                     if "planner.dir" in entry["command"]]
        self.assertNotRegex(planner, r" -(W|O|D|f|m)")
        self.assertNotIn("/Unity/", planner)
        self.assertEqual(list(build.rglob("CTestTestfile.cmake")), [])

    def test_the_runtime_alone_in_a_cross_build(self):
        absent = ["Java", "antlr4-runtime", "fmt", "CLI11", "nlohmann_json"]
        build = self.build(
            PROJECTS / "runtime_only", *QUICKLY, f"-DTKA_HOST_TKAC={TKAC}",
            f"-DCMAKE_SYSTEM_NAME={os.uname().sysname}",
            *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in absent))
        self.run_program(build / "app")
        self.assertNotRegex((build / "build.ninja").read_text(),
                            r"(?i)libboost|antlr4[-/ ]\w*runtime")

        prefix = self.install(build)
        self.assertEqual([file.name for file in prefix.rglob("*.a")], ["libtka_runtime.a"])
        self.configure(PROJECTS / "threads", f"-DCMAKE_PREFIX_PATH={prefix}",
                       f"-DTKA_HOST_TKAC={TKAC}", build="user")
