// What the parser and the resolver decide, which the direct evaluator takes on trust.

#include <doctest/doctest.h>

#include "compiler/run_machine.hpp"
#include "formula/logic.hpp"
#include "verify/equiv.hpp"

namespace tkac::testing {
namespace {

bool are_same(const std::string& first, const std::string& second) {
  return !find_difference(with_std(first), with_std(second));
}

/// `a`, `b` and `c` are independent sentences.
void check_reading(const std::string& written, const std::string& meant, const std::string& other) {
  const std::string opening =
      "label A; label B; label C; pred a = A = X; pred b = B = X; pred c = C = X; require ";
  CAPTURE(written);
  CHECK(are_same(opening + written + ';', opening + meant + ';'));
  CHECK(!are_same(opening + written + ';', opening + other + ';'));
}

TEST_CASE("precedence and grouping") {
  check_reading("not a and b", "(not a) and b", "not (a and b)");
  check_reading("a or b and c", "a or (b and c)", "(a or b) and c");
  check_reading("a and b or c", "(a and b) or c", "a and (b or c)");
  check_reading("a or b -> c", "(a or b) -> c", "a or (b -> c)");
  check_reading("a -> b -> c", "a -> (b -> c)", "(a -> b) -> c");
  check_reading("a -> b <-> c", "(a -> b) <-> c", "a -> (b <-> c)");
  check_reading("a <-> b -> c", "a <-> (b -> c)", "(a <-> b) -> c");
  check_reading("a <-> b <-> c", "(a <-> b) <-> c", "(a <-> b) and (b <-> c)");
}

TEST_CASE("a quantifier reaches as far right as it can") {
  check_reading("a and exists u: b or c", "a and (exists u: (b or c))", "(a and exists u: b) or c");
  check_reading("not exists u: a or b", "not (exists u: (a or b))", "(not exists u: a) or b");
  check_reading("a or forall u: b -> c", "a or (forall u: (b -> c))", "(a or forall u: b) -> c");
}

TEST_CASE("a range covers the variables since the last one, and sees only those before them") {
  check_reading("forall u, v in A, w in B: u = v or v = w",
                "forall u: forall v: forall w: u in A and v in A and w in B -> u = v or v = w",
                "forall u: forall v: forall w: v in A and w in B -> u = v or v = w");
  check_reading("exists u in A: exists u, v in {w: parent(u, w)}: u != v",
                "exists p in A, u, v: parent(p, u) and parent(p, v) and u != v", "false");
}

TEST_CASE("arithmetic") {
  check_reading("count(u: true) = 5 - 2 - 1", "count(u: true) = 2", "count(u: true) = 4");
  check_reading("count(u: true) = 5 - (2 - 1)", "count(u: true) = 4", "count(u: true) = 2");
  check_reading("count(u: true) % 1 + 2 = - 1 - -2", "count(u: true) % 3 = 1", "false");
  check_reading("count(u: true) >= -9223372036854775807 - 1", "true", "false");
}

TEST_CASE("a set argument does not capture the variables of the predicate that it is given to") {
  const std::string some = "pred some(set T) = exists x: x in T; require ";
  CHECK(are_same(some + "some({x: some({y: parent(x, y)})});", "require exists x: not leaf(x);"));
}

TEST_CASE("a count inside a count can mention the outer variable") {
  CHECK(are_same("require count(v: count(x: next(v, x)) = 1) % 2 = 0;",
                 "require count(v: exists x: next(v, x)) % 2 = 0;"));
}

TEST_CASE("patterns") {
  const auto children = [](const std::string& pattern) {
    return "param two = 2; automaton a() { start top; top -> " + pattern +
           "; x [X] -> (); y [not X] -> (); } require a();";
  };
  CHECK(are_same(children("x y | y x*"), children("(x y) | (y (x*))")));
  CHECK(are_same(children("x{two} y{1,two}"), children("x x y y?")));
  CHECK(are_same(children("x{2,} y+?"), children("x x x* y*")));
  CHECK(are_same(children("x{0} (){1000000000000} y"), children("y")));
  CHECK(!are_same(children("x y"), children("y x")));
}

TEST_CASE("'start ->' lists the roots, unless a state has that name") {
  CHECK(are_same("automaton a() { start -> q; q -> q*; } require a();",
                 "require count(u: root(u)) = 1;"));
  CHECK(are_same("automaton a() { start start; start -> q; q -> (); } require a();",
                 "require forall u: root(u) <-> count(v: parent(u, v)) = 1;"
                 "require forall u, v: distance(u, v) != 2;"));
}

TEST_CASE("few words are reserved") {
  const Constraint constraint = load_constraint_text(
      "label root = in; label label; choose count costs costs earns set;"
      "automaton int(set param) { start in, not; in [param] -> not*; not [not param] -> in*; }"
      "require int(count) and forall parent in root: root(parent) and count(u in count: true) < "
      "2;");
  CHECK(constraint.signature.columns == std::vector<std::string>{"costs", "set"});
  CHECK(constraint.signature.labels.at(0).column == "in");
  CHECK(constraint.signature.labels.at(1).column == "label");
  CHECK(build_machine(constraint).states() > 0);
}

TEST_CASE("a file's own definition hides an imported one, but not from the import") {
  const std::string own = "pred components(set S, int k) = false;";
  CHECK(are_same(own + "require components(X, 1);", "require false;"));
  CHECK(are_same(own + "require connected(X);", "require connected(X);"));
}

TEST_CASE("signatures") {
  const Signature plain = load_constraint_text("", {}, "folder/plain.tka").signature;
  CHECK(plain.name == "plain");
  CHECK(plain.columns == std::vector<std::string>{"weight", "profit"});
  CHECK(plain.sets.at(0).name == "X");

  const Signature own = load_constraint_text(R"(label k = "a \"b\" \\" in {"x y", z, -3};
    choose A earns w costs 7; choose B costs w earns -2; choose C;)")
                            .signature;
  CHECK(own.columns == std::vector<std::string>{"w"});
  CHECK(own.labels.at(0).column == R"(a "b" \)");
  CHECK(own.labels.at(0).values == std::vector<std::string>{"x y", "z", "-3"});
  CHECK(own.sets.at(0).costs.constant == 7);
  CHECK(own.sets.at(0).earns.column == 0);
  CHECK(own.sets.at(1).earns.constant == -2);
  CHECK(own.sets.at(2).costs.column == -1);
}

}  // namespace
}  // namespace tkac::testing
