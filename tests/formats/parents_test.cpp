#include "formats/reading.hpp"

namespace tka::formats {

TEST_CASE("a float that is too long to name one id is refused, or taken aloud") {
  const std::string near = "id,parent\n9007199254740992,\n9007199254740993,\n";
  for (const char* parent : {"9007199254740992.0", "9.007199254740992e+15", "9.00719925474099E+15"})
    check_refused(near + "x," + parent, {"in:4", parent, "digit", "'9007199254740993'"});
  const Reading taken("id,parent\n700000000000000001,\nx,7e+17\n");
  CHECK(taken.shape() == "700000000000000001 x<700000000000000001");
  check_says(taken.warned(), {"in:3", "digit"});

  const std::string lost = "id,parent\n123456789012,\nx,1.23457E+11\n";
  check_refused(lost, {"in:3", "digit"});
  check_says(Reading(lost, {.unknown_parents = UnknownParents::drop}).warned(), {"in:3", "digit"});
  for (const char* exact : {"9007199254740991,\nx,9007199254740991.0", "100000,\nx,1e+05",
                            "9007199254740993,\nx,9007199254740993", "7e+17,\nx,7e+17"})
    CHECK(Reading(std::string("id,parent\n") + exact).warned().empty());
}

TEST_CASE("an error value is no parent to take in silence") {
  check_says(Reading("id,parent\na,\nb,#N/A\n").warned(), {"in:3", "#N/A", "error value"});
  check_refused("id,parent\na,\nb,#REF!\n", {"in:3", "error value"});
  check_says(Reading("id,parent\na,\nb,#NV\n", {.unknown_parents = UnknownParents::add}).warned(),
             {"in:3", "error value"});
  check_says(Reading("a,b\nN,x\nS,#N/A\n", {.levels = {"a", "b"}}).warned(),
             {"in:3", "error value"});
}

TEST_CASE("a parent in another case is pointed out, whatever becomes of it") {
  const std::string rows = "id,parent\nÉcluse,\nweir,Écluse\ndam,écluse\n";
  check_refused(rows, {"in:4", "case", "'Écluse' on line 2"});
  for (const UnknownParents treatment : {UnknownParents::add, UnknownParents::drop})
    check_says(Reading(rows, {.unknown_parents = treatment}).warned(), {"in:4", "case"});
}

TEST_CASE("dropping every parent draws a warning") {
  const ReadOptions drop{.parent_header = "basin", .unknown_parents = UnknownParents::drop};
  check_says(Reading("id,basin\na,N\nb,S\n", drop).warned(), {"'basin'", "every vertex is a root"});
  CHECK(Reading("id,basin\na,N\nb,S\nc,a\n", drop).warned().empty());
}

TEST_CASE("with a root, edges may point either way, and their cells go to the farther end") {
  Reading mixed("parent,id,v\nb,a,1\nc,a,2\nc,d,3\n", {.root = "a"});
  CHECK(mixed.shape() == "b<a c<a d<c a");
  CHECK(mixed.numbers("v") == "1 2 3 0");
  check_says(mixed.warned(), {"in:2", "so the rows are read as edges", "2 are turned"});
  Reading chain("parent,id,v\n0,1,5\n1,2,6\n3,2,7\n", {.root = "1"});
  CHECK(chain.shape() == "0<1 2<1 3<2 1");
  Reading distinct("parent,id,v\na,b,1\nb,c,2\n", {.root = "c"});
  CHECK(distinct.shape() == "a<b b<c c");
  CHECK(distinct.numbers("v") == "1 2 0");

  check_refused("parent,id\na,b\nc,b\na,c\n", {"cycle"}, {.root = "a"});
  check_refused("parent,id\na,b\nc,b\nx,y\n", {"in:4", "not connected"}, {.root = "a"});
  check_refused("parent,id\na,b\nc,b\n", {"--root", "'z'"}, {.root = "z"});
}

TEST_CASE("what the named root does not reach draws a warning") {
  for (const char* text : {"id,parent\na,\nb,a\nisle,\n", "graph { a -- b; isle }"})
    check_says(Reading(text, {.root = "b"}).warned(), {"'isle'", "not connected"});
  CHECK(Reading("id,parent\na,\nb,a\n", {.root = "b"}).warned().empty());
}

}  // namespace tka::formats
