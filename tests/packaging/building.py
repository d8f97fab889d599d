"""Builds projects outside the checkout, as a user of tka would."""
import os
import re
import shlex
import shutil

from harness import SOURCE, ProgramTest

BUILD = os.environ["TKA_BUILD_DIR"]
CMAKE = os.environ["CMAKE_COMMAND"]
EMBED = SOURCE / "examples/embed"
PROJECTS = SOURCE / "tests/packaging"
# Unoptimised and in lumps, for the tests that compile tka itself again.
QUICKLY = ["-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0"]


class BuildTest(ProgramTest):
    def install(self, build=BUILD):
        """Installs to one folder and moves that, so each user of it also tests relocation."""
        self.run_program(CMAKE, "--install", build, "--prefix", self.folder / "first")
        return (self.folder / "first").rename(self.folder / "prefix")

    def git_url(self, *more):
        """A repository of the sources as they are now, committed or not."""
        copy = self.folder / "tka"
        copy.mkdir()
        for name in ["CMakeLists.txt", "cmake", "compiler", "generated", "grammar", "runtime",
                     *more]:
            copier = shutil.copytree if (SOURCE / name).is_dir() else shutil.copy
            copier(SOURCE / name, copy / name)
        plain = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
        plain["GIT_CONFIG_GLOBAL"] = os.devnull
        for command in [["init", "--initial-branch=main"], ["add", "."], ["commit", "-m", "tka"]]:
            self.run_program("git", "-c", "user.name=test", "-c", "user.email=", *command,
                             cwd=copy, env=plain)
        return copy.as_uri()

    def configure(self, project, *flags, build="build", generator="Ninja", **options):
        self.run_program(CMAKE, "-S", project, "-B", build, "-G", generator, *flags, **options)
        return self.folder / build

    def make(self, build):
        return self.run_program(CMAKE, "--build", build, "--parallel", os.cpu_count()).stdout

    def build(self, project, *flags, **options):
        build = self.configure(project, *flags, **options)
        self.make(build)
        return build

    def pkg_config(self, prefix, *arguments):
        environment = os.environ | {"PKG_CONFIG_PATH": str(next(prefix.rglob("pkgconfig")))}
        return shlex.split(self.run_program("pkg-config", *arguments, env=environment).stdout)

    def build_and_run_embed(self, *flags):
        build = self.build(EMBED, *flags)
        promised = re.findall(r"^budget .*", (EMBED / "README.md").read_text(), re.M)
        self.assertEqual(self.run_program(build / "planner").stdout.splitlines(), promised)
        command = self.run_program(build / "upgrades_cli", EMBED / "network.csv", "-c", "4")
        self.assertIn("exchange, south, harbour", command.stdout)
        return build
