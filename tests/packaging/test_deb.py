"""The Debian package, unpacked but not installed."""
import os

from building import BUILD, BuildTest


class Deb(BuildTest):
    def test_embed_builds_against_it(self):
        self.run_program(os.environ["CPACK_COMMAND"], "-B", self.folder, cwd=BUILD)
        [package] = self.folder.glob("tka_*.deb")
        depends = self.run_program("dpkg-deb", "--field", package, "Depends").stdout
        for name in ["libc6", "libexpat1-dev", "libminizip-dev"]:
            self.assertIn(name, depends)
        self.assertNotIn("jre", depends)

        self.run_program("dpkg-deb", "--extract", package, "root")
        self.build_and_run_embed(f"-DCMAKE_PREFIX_PATH={self.folder}/root/usr")
