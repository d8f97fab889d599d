"""An installed prefix, through CMake and through pkg-config."""
import json
import os
import re

from building import BUILD, EMBED, PROJECTS, BuildTest
from harness import SOURCE, snippets

STRICT = ["-std=c++20", "-Wall", "-Wextra", "-Wconversion", "-Wpedantic", "-Werror"]
AWKWARD_NAMES = r'''
label register = "is */ ??/ new";
choose class costs errno earns "cost ($)";
choose weight costs 1 earns linux;
require class subset register and count(u: u in weight) <= 40;
'''


class Installed(BuildTest):
    def setUp(self):
        super().setUp()
        self.prefix = self.install()
        self.finds_tka = f"-DCMAKE_PREFIX_PATH={self.prefix}"

    def test_find_package(self):
        self.build_and_run_embed(self.finds_tka)

    def test_what_is_installed(self):
        for name in ["share/man/man1/tkac.1", "share/bash-completion/completions/tkac"]:
            self.assertTrue((self.prefix / name).is_file(), name)
        for header in self.prefix.rglob("*.hpp"):
            self.assertNotRegex(header.read_text(), r'#include [<"](hwy/|boost/|fmt/|antlr)')
        for file in [*self.prefix.rglob("*.cmake"), *self.prefix.rglob("*.pc")]:
            for folder in [SOURCE, BUILD, self.folder]:
                self.assertNotIn(f"{folder}/", file.read_text(), file)
            self.assertNotRegex(file.read_text(), r"(?<![\w}])/[\w/.-]*/lib[\w-]+\.(a|so)", file)

    def test_a_part_is_found_only_with_its_libraries(self):
        project = self.project('message(NOTICE "runtime ${tka_runtime_FOUND}, '
                               'cli ${tka_cli_FOUND}, compiler ${tka_compiler_FOUND}")')
        self.configure(project, self.finds_tka, says=["runtime TRUE, cli TRUE, compiler TRUE"])
        no_libraries = [f"-DCMAKE_FIND_ROOT_PATH={self.folder}/nowhere",
                        "-DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY"]
        self.configure(project, self.finds_tka, *no_libraries, build="bare",
                       says=["runtime TRUE, cli FALSE, compiler FALSE"])
        self.configure(self.project("find_package(tka REQUIRED COMPONENTS cli)"), self.finds_tka,
                       *no_libraries, build="needy", status=1, says=["tka::cli needs the library"])

    def test_a_solver_with_main_prints_what_tkac_solve_prints(self):
        self.run_program(self.prefix / "bin/tkac", "rooted.tka", "-o", "solver.cpp", "--main")
        flags = self.pkg_config(self.prefix, "--cflags", "--libs", "tka-cli")
        self.run_program("c++", *STRICT, "-O2", "solver.cpp", *flags, "-o", "solver")
        for question in [[], ["--frontier"], ["--each", "complement"], ["--method", "hlrec"]]:
            done = self.run_program("./solver", "tree.csv", "-c", "5", "--json", *question)
            answers = [json.loads(done.stdout), self.answer("-c", "5", *question)]
            for answer in answers:
                del answer["stats"]["seconds"]
            self.assertEqual(*answers)
        self.run_program("./solver", "absent.csv", status=2, says=["solver: error: "])

    def test_a_library_solver_links_with_pkg_config(self):
        self.tkac(EMBED / "upgrades.tka", "-o", "upgrades.cpp")
        flags = self.pkg_config(self.prefix, "--cflags", "--libs", "tka")
        self.run_program("c++", "-std=c++20", "-I.", EMBED / "planner.cpp", "upgrades.cpp", *flags)
        self.assertIn("budget 10: 125 homes", self.run_program("./a.out").stdout)

    def test_the_compiler_as_a_library(self):
        [code] = [code for code in snippets("docs/embedding.md", "cpp") if "compiler.hpp" in code]
        self.write("my app/app.cpp", code)
        project = self.project("add_executable(app app.cpp)\n"
                               "target_link_libraries(app tka::compiler)")
        build = self.build(project, self.finds_tka, f"-DCMAKE_CXX_FLAGS={' '.join(STRICT)}")
        self.assertEqual(self.run_program(build / "app").stdout, "gate\nweir\n")

    def test_generated_code_has_no_warnings(self):
        constraints = [self.write("2-step.tka", AWKWARD_NAMES), self.write("new.tka", ""),
                       self.write("never.tka", "require false;"),
                       self.write("pieces.tka", "import std; subtrees 3; require dominating(X);"),
                       SOURCE / "generated/connectivity.tka", EMBED / "upgrades.tka"]
        sources = [f"solver{number}.cpp" for number in range(len(constraints))]
        for constraint, source in zip(constraints, sources):
            self.tkac(constraint, "-o", source, "--main")
        for compiler in ["g++", "clang++"]:
            self.run_program(compiler, *STRICT, "-O2", "-include", "cerrno", "-c", *sources,
                             f"-I{self.prefix}/include")

    def test_a_runtime_that_is_too_old_says_so(self):
        header = self.prefix / "include/tka/tka.hpp"
        header.write_text(re.sub(r"(?<=define TKA_RUNTIME_INTERFACE )\d+", "0", header.read_text()))
        self.tkac("rooted.tka", "-o", "solver.cpp")
        self.run_program("c++", "-std=c++20", "-E", "solver.cpp", f"-I{self.prefix}/include",
                         status=1, says=["#error", "runtime"])

    def test_solvers_share_a_library_and_run_at_once(self):
        build = self.build(PROJECTS / "threads", self.finds_tka,
                           "-DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON")
        self.run_program(build / "race")

    def project(self, call):
        self.write("my app/CMakeLists.txt", "cmake_minimum_required(VERSION 3.25)\n"
                   f"project(app CXX)\nfind_package(tka REQUIRED)\n{call}\n")
        return "my app"

    def test_editing_an_import_rebuilds(self):
        project = self.project("tka_add_solver(few SOURCE few.tka IMPORT_DIRECTORIES parts MAIN)")
        self.write("my app/few.tka", 'import "limit.tka";\nrequire count(u: u in X) <= limit;')
        for generator in ["Ninja", "Unix Makefiles"]:
            build = self.configure(project, self.finds_tka, build=generator, generator=generator)
            for limit, profit in [(1, 8), (2, 13)]:
                self.write("my app/parts/limit.tka", f"param limit = {limit};")
                self.make(build)
                done = self.run_program(build / "few", "tree.csv", "--json")
                self.assertEqual(json.loads(done.stdout)["profit"], profit)
            self.assertNotIn("Generating", self.make(build))

    def test_mistakes_in_a_project_are_named(self):
        cross = f"-DCMAKE_SYSTEM_NAME={os.uname().sysname}"
        for number, (call, flags, text) in enumerate([
                ("tka_add_solver(a a.tka)", [], "unknown arguments"),
                ("tka_add_solver(a SOURCE a.tka)", [cross], "TKA_HOST_TKAC")]):
            self.configure(self.project(call), self.finds_tka, *flags, build=f"build{number}",
                           status=1, says=[text])
