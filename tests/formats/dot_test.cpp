#include "formats/reading.hpp"

namespace tka::formats {

TEST_CASE("DOT nodes come in the order of their first mention") {
  CHECK(Reading("digraph z { label=b; y [k=a]; y -> {x b}; subgraph a {w} b:p:n -> a }").shape() ==
        "y x<y b<y w a<b");
}

TEST_CASE("DOT is read in all its spellings") {
  Reading reading(
      "# 1 \"made\"\n/* a */ STRICT DiGraph \"g\" { // b\r\n"
      "\"a\\\"\" + \"\\\nb\" -> Ærø -> -1.5 -> <<i>x</i>> -> \"node\" [v=1e-2; w=2 u=.5][t=\"1\"]\n"
      "Ærø -> -1.5 [v=7] \"c\\\\\" }");
  CHECK(reading.shape() == "a\"b Ærø<a\"b -1.5<Ærø <i>x</i><-1.5 node<<i>x</i> c\\\\");
  CHECK(reading.numbers("v") == "0 0.01 7 0.01 0.01 0");
  CHECK(reading.numbers("u") == "0 0.5 0.5 0.5 0.5 0");
}

TEST_CASE("defaults apply from where they stand, and stated values beat them") {
  Reading reading(
      "digraph { a; node [v=1]; edge [w=5]; b [w=6]; { node [v=2]; c } d; a -> b [v=3]; a -> c }");
  CHECK(reading.numbers("v") == "0 3 2 1");
  CHECK(reading.numbers("w") == "0 6 5 0");

  Reading clash("digraph { a [v=0]; b [v=1, color=red]; a -> b [v=2, color=blue] }");
  CHECK(clash.warned().empty());
  CHECK(clash.numbers("v") == "0 2");
  check_says(clash.warned(), {"'v' is '1' on the node 'b' but '2' on its edge"});
}

TEST_CASE("lists of nodes, \\N and a subgraph that is opened again mean what they do to Graphviz") {
  CHECK(Reading("digraph { a -> b, c }").shape() == "a b<a c<a");
  CHECK(Reading(R"(digraph { node [label="<\N>"]; a -> b })", {.id_header = "label"}).shape() ==
        "<a> <b><<a>");
  Reading again("digraph { subgraph s { node [v=1]; b } c; subgraph s { d } a -> subgraph s {} }");
  CHECK(again.shape() == "b<a c d<a a");
  CHECK(again.numbers("v") == "1 0 1 0");
}

TEST_CASE("an edge's label never renames a node") {
  Reading reading("digraph { a [label=A]; b [label=B]; a -> b [label=yes] }",
                  {.id_header = "label"});
  CHECK(reading.shape() == "A B<A");
  CHECK(reading.label("edge label") == "01");
}

TEST_CASE("a wide fan is read, and a product of fans meets a limit") {
  std::string fan = "{";
  for (int v = 0; v < 100000; ++v) fan.append(" n").append(std::to_string(v));
  fan += "}";
  CHECK(Reading("digraph { a -> " + fan + " }").trees[0].size() == 100001);
  CHECK_THROWS_AS(Reading("digraph { " + fan + " -> " + fan + " }"), Error);
}

TEST_CASE("--root leads edges away, with their attributes") {
  Reading reading("graph { a -- b [v=1]; c -- b [v=2]; lone }", {.root = "b"});
  CHECK(reading.shape() == "a<b b c<b lone");
  CHECK(reading.numbers("v") == "1 0 2 0");
  CHECK(Reading("digraph { a -> r; b -> r }", {.root = "r"}).shape() == "a<r r b<r");
  CHECK(Reading("digraph { 0 [label=p]; 1 [label=q, id=7]; 0 -> 1 }", {.id_header = "label"})
            .shape() == "p q<p");
}

TEST_CASE("a graph that is no forest is refused") {
  check_refused("graph { a -- b }", {"undirected", "--root"});
  check_refused("graph { a -- b -- c -- a }", {"cycle"}, {.root = "a"});
  check_refused("graph { a -- b; c -- d }", {"'c' is not connected"}, {.root = "a"});
  check_refused("digraph { a -> b -> a }", {"cycle", "'a'"});
  check_refused("digraph { a -> a }", {"self-loop", "'a'"});
  check_refused("digraph { a -> b; a -> b }", {"twice"});
  check_refused("digraph { a -> { b -> c } }", {"'c' has two parents"});
  check_refused("digraph { }", {"empty"});
}

TEST_CASE("faulty DOT is refused with line and cause") {
  check_refused("digraph {\na -> b\nb -- c\nd }", {"in:3", "unexpected '--'"});
  check_refused("digraph {\na [v=]\n}", {"in:2", "unexpected ']'"});
  check_refused("digraph {\na [v=1,5] }", {"in:2", "'5'", "key=value"});
  check_refused("digraph { a }\ndigraph { b }", {"in:2", "unexpected 'digraph'"});
  check_refused("digraph { a -> b", {"cut short"});
  check_refused("digraph {\na-b }", {"in:2", "'-'", "quotes"});
  check_refused("digraph { \"a }", {"never closed"});
  check_refused<LimitError>("digraph " + repeated("{", 50000), {"nest"});
}

TEST_CASE("a long chain of edges is read") {
  std::string text = "digraph { 0";
  for (int v = 1; v < 5000; ++v) text.append(" -> ").append(std::to_string(v));
  CHECK(Reading(text + " }").trees[0].tree.parents().back() == 4998);
}

}  // namespace tka::formats
