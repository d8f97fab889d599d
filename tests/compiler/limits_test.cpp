#include <doctest/doctest.h>

#include <functional>

#include "compiler/run_machine.hpp"
#include "source/diagnostics.hpp"

namespace tkac::testing {
namespace {

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

/// `#` and `@` stand for the number of the copy, from 1, and the one before it.
std::string numbered(const std::string& text, int times) {
  std::string all;
  for (int i = 1; i <= times; ++i) {
    for (const char c : text) {
      all += c == '#' ? std::to_string(i) : c == '@' ? std::to_string(i - 1) : std::string(1, c);
    }
  }
  return all;
}

void check_nesting_limit(const std::function<std::string(int)>& nested) {
  CAPTURE(nested(2));
  CHECK(machine_of(nested(max_nesting)).states() > 0);
  for (const int depth : {max_nesting + 1, 8 * max_nesting}) {
    CHECK_THROWS_WITH_AS(machine_of(nested(depth)), doctest::Contains("nested"), tka::LimitError);
  }
}

void check_formula_nesting(const std::string& open, const std::string& close) {
  check_nesting_limit([&](int depth) {
    return "label L; require " + repeated(open, depth) + "X = L" + repeated(close, depth) + ';';
  });
}

TEST_CASE("formulas nest up to the limit") {
  check_formula_nesting("(", ")");
  check_formula_nesting("not ", "");
  check_formula_nesting("X subset L -> ", "");
  check_formula_nesting("forall u: ", "");
  check_formula_nesting("exists set S: ", "");
  check_formula_nesting("not (X subset L <-> L subset X or X != L and ", ")");
  check_formula_nesting("X != {u: ", "}");
  check_formula_nesting("count(u: ", ") != 1");
}

TEST_CASE("a deep formula about an outer variable") {
  check_nesting_limit([](int depth) {
    return "label L; require X = {u: " +
           repeated("forall v in X: (v in L <-> u in X or v not in L and ", depth - 1) + "u in L" +
           repeated(")", depth - 1) + "};";
  });
  check_nesting_limit([](int depth) {
    return "label L; require X = {u: " +
           repeated("not (u in X <-> u in L or u not in X and ", depth - 1) + "u in L" +
           repeated(")", depth - 1) + "};";
  });
}

TEST_CASE("patterns, guards and sums nest up to the limit") {
  const auto rule = [](const std::string& text) {
    return "automaton a() { start q; q " + text + "; q -> (); } require a();";
  };
  check_nesting_limit(
      [&](int n) { return rule("-> " + repeated("(q | ", n) + 'q' + repeated(")", n)); });
  check_nesting_limit(
      [&](int n) { return rule("-> " + repeated("(", n) + 'q' + repeated(")+", n)); });
  check_nesting_limit([&](int n) { return rule("-> q" + repeated("*", n)); });
  check_nesting_limit([&](int n) { return rule('[' + repeated("not ", n) + "X] -> q"); });
  check_nesting_limit(
      [](int n) { return "param p = " + repeated("-(", n) + '1' + repeated(")", n) + ';'; });
}

TEST_CASE("calls nest up to the limit") {
  check_nesting_limit([](int depth) {
    return "pred p0(set S) = S = X;" + numbered("pred p#(set S) = p@(S) and p@(X);", depth - 1) +
           "label L; require p" + std::to_string(depth - 1) + "(L);";
  });
}

TEST_CASE("a predicate that is called twice is compiled once") {
  const std::string doubling =
      "pred p0(u) = u in X;" +
      numbered("pred p#(u) = p@(u) and (forall v: parent(u, v) -> p@(v)) and p@(u);", 10);
  CHECK(machine_of(doubling + "require descendant_closed(X) and exists u: p10(u);").states() > 0);
}

TEST_CASE("definitions that grow exponentially are refused") {
  const std::string integers = "pred p0(int k) = count(u: true) != k;" +
                               numbered("pred p#(int k) = p@(k + k) and p@(k + k + 1);", 40);
  CHECK_THROWS_AS(machine_of(integers + "require p40(1);"), tka::LimitError);
  const std::string no_terms = "pred p0(int k) = " + repeated("true and ", 20'000) + "true;" +
                               numbered("pred p#(int k) = p@(k + k) and p@(k + k + 1);", 40);
  CHECK_THROWS_AS(machine_of(no_terms + "require p40(1);"), tka::LimitError);
  const std::string sets = "pred p0(u, set S) = exists v in S: parent(u, v);" +
                           numbered("pred p#(u, set S) = p@(u, {v: p@(v, S)});", 40);
  CHECK_THROWS_AS(machine_of(sets + "require exists u: p40(u, X);"), tka::LimitError);
}

TEST_CASE("long chains are not deep") {
  CHECK(machine_of("require " + repeated("rooted(X) and ", 5000) + "true;").states() == 3);
  CHECK(machine_of("require " + repeated("rooted(X) or ", 5000) + "false;").states() == 3);
  CHECK(machine_of("require " + repeated("rooted(X) <-> ", 5001) + "true;").states() == 3);
  CHECK(machine_of(repeated("require rooted(X);", 5000)).states() == 3);
  CHECK(machine_of("require " + numbered("components(X, #+1) and ", 5000) + "true;")
            .counters.size() == 1);
}

TEST_CASE("the limit on states is the caller's") {
  const Constraint constraint = with_std("require covering(X, 4);");
  CHECK_THROWS_WITH_AS(build_machine(constraint, {.max_states = 8}),
                       doctest::Contains("--max-states"), tka::LimitError);
  CHECK(build_machine(constraint, {.max_states = 100}).states() == 10);
  CHECK(build_machine(constraint, {.max_states = 100'000'000}).states() == 10);
}

TEST_CASE("a flood of errors is cut short") {
  CHECK_THROWS_WITH_AS(with_std(repeated("require nothing;\n", 5000)),
                       doctest::Contains("stopping after 20 errors"), tka::InputError);
}

TEST_CASE("comments and strings that never close are read once") {
  CHECK_THROWS_AS(with_std(repeated("/* ", 100'000)), tka::InputError);
  CHECK_THROWS_AS(with_std(repeated("\"\\", 100'000)), tka::InputError);
}

TEST_CASE("any bytes give a diagnostic") {
  for (const std::string& text : {std::string("\0\xff\xfe", 3), std::string("\"\xc3"),
                                  std::string("require \r"), std::string("label a = \"\x01\";")}) {
    CHECK_THROWS_AS(load_constraint_text(text), tka::InputError);
  }
  CHECK(machine_of("// \xff\xfe\r\nrequire /* \xc3 **/ rooted(X);\r\n").states() == 3);
}

}  // namespace
}  // namespace tkac::testing
