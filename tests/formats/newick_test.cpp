#include "formats/reading.hpp"

namespace tka::formats {

TEST_CASE("Newick labels, lengths and comments") {
  Reading reading(
      "[&U] ( 'O''Hare [1]; x' : 0.25 ,\r\n Pica_pica[a [nested] note]:[c]1E1,Mus musculus:3)top;");
  CHECK(reading.shape() == "top O'Hare [1]; x<top Pica_pica<top Mus musculus<top");
  CHECK(reading.numbers("length") == "0 0.25 10 3");
  CHECK(reading.warned().empty());
}

TEST_CASE("comment keys become columns") {
  Reading reading(
      R"((a:1[&&NHX:cost=2:rare=Y],b[&range={1,2},note="x,cost=9",cost=3,length=8]:4,c);)");
  CHECK(reading.numbers("cost") == "0 2 3 0");
  CHECK(reading.numbers("length") == "0 1 4 0");
  CHECK(reading.label("rare") == "0100");
  check_says(reading.warned(), {"'cost' has no number for 1 vertex"});
}

TEST_CASE("clades are named after their leaves, whose names come first") {
  CHECK(Reading("((a,b)9,(9,(d,d))7,(e,)7);").shape() ==
        "a..#12 a..b<a..#12 a<a..b b<a..b 9..d#2<a..#12 9<9..d#2 d#1..d#2<9..d#2 d#1<d#1..d#2 "
        "d#2<d#1..d#2 e..#12<a..#12 e<e..#12 #12<e..#12");
  CHECK(Reading("((a));").shape() == "a..a a..a#2<a..a a<a..a#2");
}

TEST_CASE("each tree of a file is read") {
  Reading reading("(a:1)r;\n(b:2,c:3)s; [the end]\n", {}, "t.nwk");
  CHECK(reading.trees.size() == 2);
  CHECK(reading.shape(1) == "s b<s c<s");
  CHECK(reading.numbers("length", Role::profit, 1) == "0 2 3");
}

TEST_CASE("--root keeps each length with its branch") {
  Reading reading("((a:1,b:2)m:4,c:8)r;", {.root = "a"});
  CHECK(reading.shape() == "r<m m<a a b<m c<r");
  CHECK(reading.numbers("length") == "4 1 0 2 8");
}

TEST_CASE("faulty Newick is refused with line, column and cause") {
  check_refused("(a,\n(b,c);", {"in:2:6", "',' or ')'"});
  check_refused("(a,(b", {"cut short", "')'"});
  check_refused("(a,b)", {"cut short", "';'"});
  check_refused("(a,b));", {"in:1:6", "';'"});
  check_refused("(a:x,b);", {"in:1:4", "length 'x'"});
  check_refused("('a,b);", {"never closed"});
  check_refused("(a[,b);", {"']'"});
  check_refused("(a(b));", {"in:1:3"});
}

TEST_CASE("Newick of any depth is read, and its ids stay short") {
  constexpr std::size_t depth = 200000;
  const Reading reading(repeated("(", depth) + "a" + repeated(")", depth) + ";");
  CHECK(reading.trees[0].size() == depth + 1);
  CHECK(reading.trees[0].id(depth - 1) == "a..a#200000");
}

}  // namespace tka::formats
