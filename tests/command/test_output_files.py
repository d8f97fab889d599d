"""A file is written whole or not at all, and never over an input."""
import os
import resource
import stat

import openpyxl
from harness import ROOTED, TREE, ProgramTest


def cap_file_size():
    resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))


class ResultFiles(ProgramTest):
    def test_table_and_picture(self):
        self.solve("-c", "5", "--output", "plan.csv", "--draw", "plan.svg")
        self.assertEqual([row.split(",")[-1] for row in self.read("plan.csv").splitlines()],
                         ["X", "yes", "no", "yes", "yes"])
        self.assertIn("<svg", self.read("plan.svg"))

    def test_a_workbook_holds_numbers_and_no_formula(self):
        self.write("tree.csv", TREE.replace("twig", "=1+1"))
        self.solve("-c", "5", "--output", "plan.xlsx")
        *_, last = openpyxl.load_workbook(self.folder / "plan.xlsx").active.rows
        self.assertEqual([(cell.value, cell.data_type) for cell in last],
                         [("=1+1", "s"), ("right", "s"), (2, "n"), (8, "n"), ("yes", "s")])

    def test_the_tables_of_frontier_and_each(self):
        self.solve("-c", "1", "--frontier", "--output", "curve.csv")
        self.assertEqual(self.read("curve.csv").split(), ["weight,profit", "0,0", "1,2"])
        self.solve("-c", "2", "--each", "subtree", "--output", "each.csv")
        self.assertIn("twig,8", self.read("each.csv").split())

    def test_several_trees_get_numbered_pictures(self):
        self.write("lengths.tka", "choose X costs 1 earns length;")
        self.write("two.nwk", "(a:1,b:2)r;(c:5,d:2)r;")
        self.solve("--draw", "p.dot", constraint="lengths.tka", tree="two.nwk")
        self.assertLessEqual({"p-1.dot", "p-2.dot"}, set(self.names()))

    def test_a_hopeless_request_is_refused_before_the_solve(self):
        (self.folder / "folder.csv").mkdir()
        for flags in [["--output", "absent/plan.csv"], ["--output", "folder.csv"], ["--output", ""],
                      ["--output", "plan.ods"], ["--draw", "plan.png"],
                      ["--output", "plan.csv", "--value-only"]]:
            with self.subTest(flags=flags):
                self.assertEqual(self.solve(*flags, status=2).stdout, "")

    def test_an_input_survives_under_any_name(self):
        (self.folder / "link.csv").symlink_to("tree.csv")
        for name in ["tree.csv", "./tree.csv", "link.csv"]:
            self.solve("--output", name, status=2, says=["is an input"])
        with open(self.folder / "tree.csv") as tree:
            self.solve("--output", "tree.csv", tree="-", stdin=tree, status=2, says=["is an input"])
        self.write("more.csv", "id,note\ntwig,thin\n")
        self.solve("--attributes", "more.csv", "-o", "more.csv", status=2, says=["is an input"])
        self.assertEqual(self.read("tree.csv"), TREE)

    def test_a_full_disk_leaves_the_old_file(self):
        self.write("plan.csv", "old")
        before = self.names()
        self.solve("--output", "plan.csv", preexec_fn=cap_file_size, status=2, says=["plan.csv"])
        self.assertEqual((self.read("plan.csv"), self.names()), ("old", before))

    def test_a_full_standard_output_is_an_error(self):
        with open("/dev/full", "w") as full:
            self.solve(stdout=full, status=2, says=["standard output", "No space"])

    def test_links_and_permissions_survive(self):
        real = self.write("real.csv", "old")
        real.chmod(0o640)
        (self.folder / "link.csv").symlink_to("real.csv")
        self.solve("--output", "link.csv")
        self.assertIn("twig", self.read("real.csv"))
        self.assertEqual(stat.S_IMODE(real.stat().st_mode), 0o640)

    def test_a_stream_is_written_in_place(self):
        self.assertIn("twig,right,2,8,yes", self.solve("--output", "/dev/stdout").stdout)
        self.solve("--output", "/dev/stderr", says=["twig,right,2,8,yes"])

    def test_an_open_file_is_added_to(self):
        with open(self.write("log", "earlier\n"), "a") as log:
            self.solve("--output", "/dev/stdout", stdout=log)
            self.solve("--output", f"/dev/fd/{log.fileno()}", pass_fds=[log.fileno()])
        self.assertRegex(self.read("log"), r"(?s)\Aearlier\n.*optimal.*8,yes.*8,yes")

    def test_a_fifo_stays_one(self):
        fifo = self.folder / "plan.csv"
        os.mkfifo(fifo)
        with open(os.open(fifo, os.O_RDONLY | os.O_NONBLOCK)) as reader:
            self.solve("--output", fifo)
            self.assertIn("twig", reader.read())
        self.assertTrue(fifo.is_fifo())

    def test_a_link_to_nothing_gets_its_target(self):
        (self.folder / "link.csv").symlink_to("new.csv")
        self.solve("--output", "link.csv")
        self.assertIn("twig", self.read("new.csv"))
        self.assertTrue((self.folder / "link.csv").is_symlink())

    def test_a_reader_that_leaves_costs_no_file(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.solve("--output", "plan.csv", stdout=writer, status=2, says=["standard output"])
        self.assertIn("twig", self.read("plan.csv"))

    def test_a_byte_order_mark_goes_back(self):
        for mark in ["", "\ufeff"]:
            self.write("tree.csv", mark + TREE)
            self.solve("--output", "plan.csv")
            self.assertTrue(self.read("plan.csv").startswith(mark + "id,"))


class GeneratedFiles(ProgramTest):
    def test_the_bytes_do_not_depend_on_the_folder(self):
        elsewhere = self.write("far/away/rooted.tka", ROOTED)
        self.tkac("rooted.tka", "-o", "solver.cpp")
        self.tkac(elsewhere, "-o", elsewhere.with_name("solver.cpp"))
        for name in ["solver.cpp", "solver.hpp"]:
            self.assertEqual(self.read(name), self.read("far/away/" + name))

    def test_a_failure_leaves_the_old_files(self):
        self.write("bad.tka", "require")
        for name in ["solver.cpp", "solver.hpp"]:
            self.write(name, "old")
        before = self.names()
        self.tkac("bad.tka", "-o", "solver.cpp", status=2)
        self.tkac("rooted.tka", "-o", "solver.cpp", preexec_fn=cap_file_size, status=2)
        self.tkac("rooted.tka", "-o", "solver.cpp", "--depfile", "absent/solver.d", status=2)
        self.tkac("rooted.tka", "-o", "solver.cpp", "--depfile", "solver.hpp", status=2)
        self.assertEqual((self.read("solver.cpp"), self.read("solver.hpp"), self.names()),
                         ("old", "old", before))

    def test_bad_names(self):
        self.tkac("rooted.tka", status=2, says=["-o"])
        for name in ["solver.hpp", "rooted.tka"]:
            self.tkac("rooted.tka", "-o", name, status=2, says=[name])
        self.tkac("rooted.tka", "-o", 'a"b.cpp', status=2, says=["#include"])
        self.tkac("rooted.tka", "-o", "s.cpp", "--depfile", "rooted.tka", status=2, says=["input"])

    def test_a_table_too_large_for_cpp_is_refused_at_its_place(self):
        self.write("wide.tka", "require true;\nautomaton wide(set S) { start a; a -> a{0,1500}; }\n"
                   "require wide(X);")
        self.tkac("wide.tka", "-o", "s.cpp", status=3, says=["wide.tka:3:", "--max-states"])

    def test_namespace(self):
        self.tkac("rooted.tka", "-o", "solver.cpp", "--namespace", "acme")
        self.assertIn("namespace acme", self.read("solver.hpp"))

    def test_make_reads_the_depfile(self):
        imported = self.write("a $b #c/part.tka", "pred any(u) = true;")
        self.write("main.tka", 'import "part.tka";')
        self.tkac("main.tka", "-I", "a $b #c", "-o", "solver.cpp", "--depfile", "solver.d")
        self.write("Makefile", "solver.cpp:\n\ttouch $@\ninclude solver.d\n")
        self.run_program("make", "--question", status=0)
        self.run_program("make", "--question", "--what-if", "a $b #c/part.tka", status=1)
        imported.unlink()
        self.run_program("make")
