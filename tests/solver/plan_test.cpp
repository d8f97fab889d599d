#include <doctest/doctest.h>

#include "automaton/build_machine.hpp"
#include "emit/emit.hpp"
#include "emit/names.hpp"
#include "formula/load.hpp"
#include "plan/cost.hpp"
#include "plan/cover.hpp"
#include "plan/schedule.hpp"
#include "support/random.hpp"

namespace tkac::testing {
namespace {

Machine machine_for(const std::string& text) {
  return build_machine(load_constraint_text("import std; " + text));
}

TEST_CASE("rectangles cover what is needed and nothing that is not allowed") {
  Random random(1);
  const auto mostly_ones = [&] {
    const auto some = random();
    return some | random();
  };
  for (int round = 0; round < 300; ++round) {
    Matrix allowed(1 + below(random, 9), Bits(1 + below(random, 9)));
    Matrix needed = allowed;
    for (std::size_t row = 0; row < allowed.size(); ++row) {
      allowed[row] = Bits(allowed[row].size(), mostly_ones());
      needed[row] = allowed[row] & Bits(allowed[row].size(), mostly_ones());
    }
    std::vector<Rectangle> rectangles = cover(allowed, needed);
    round % 2 == 0 ? trim_rows(rectangles, needed) : trim_columns(rectangles, needed);
    for (const Bits& row : uncovered(needed, rectangles)) CHECK(row.none());
    for (const Rectangle& rectangle : rectangles) {
      for_each_bit(rectangle.rows,
                   [&](std::size_t row) { CHECK(rectangle.columns.is_subset_of(allowed[row])); });
    }
  }
}

TEST_CASE("the cover is the smallest one, even where no row is a union of others") {
  // All but the diagonal of 6 by 6 takes 4 rectangles, as 4 things have 6 subsets of two.
  Matrix matrix(6, Bits(6).set());
  for (std::size_t i = 0; i < matrix.size(); ++i) matrix[i].reset(i);
  CHECK(cover(matrix, matrix).size() == 4);
}

TEST_CASE("the costs of the paper's examples fall out of the general passes") {
  const auto check = [](const char* formula, int diversity, double exponent, int log_factors) {
    INFO(std::string(formula));
    const Cost cost = cost_of(machine_for(std::string("require ") + formula + ";"));
    CHECK(cost.diversity == diversity);
    CHECK(cost.exponent == doctest::Approx(exponent));
    CHECK(cost.log_factors == log_factors);
  };
  check("rooted(X)", 1, 1, 0);
  check("connected(X)", 2, 1, 1);
  check("independent(X)", 2, 1.585, 0);
}

TEST_CASE("a clumsy constraint ends at the same plan as a neat one") {
  const auto words_of = [](const std::string& text) {
    std::vector<std::vector<std::int32_t>> words;
    for (const auto& [wants, moves] : schedule(machine_for(text)).demands) {
      words.push_back(encode(wants));
      for (const Schedule::Move& move : moves) words.push_back(encode(move));
    }
    return words;
  };
  CHECK(words_of("require independent(X);") == words_of(R"(
    automaton clumsy(set S) {
      start a, b, c;
      a [S] -> b* (c | b)*;
      b [not S] -> (a | b)* | (a | c)*;
      c [not S] -> (a | b | c)*;
      d -> d+;
    }
    require clumsy(X) and clumsy({u: u in X and not leaf(u)});)"));
}

TEST_CASE("users' names stay safe in C++") {
  Names names({"weight"});
  CHECK(names.identifier_for("class") == "class_");
  CHECK(names.identifier_for("class_") == "class_2");
  CHECK(names.identifier_for("errno") == "errno_");
  CHECK(names.identifier_for("weight") == "weight_");
  CHECK(names.identifier_for("cost ($)") == "cost");
  CHECK(names.identifier_for("__LINE__") == "LINE_");
  CHECK(names.identifier_for("\xc3\xa9") == "n");
  CHECK(namespace_for("", "2-step") == "n2_step");
  CHECK(namespace_for("", "time") == "time_");
  CHECK(namespace_for("acme::time", "x") == "acme::time");
  for (const char* wrong : {"a::", "::a", "a b", "new", "std"})
    CHECK_THROWS_AS(namespace_for(wrong, "x"), tka::InputError);
  CHECK(cpp_literal("\"*/?\?/\\\n") == R"("\"*\057?\077/\\\012")");
  CHECK_THROWS_AS(emit(machine_for(""), {"a\"b.hpp", "", false}), tka::InputError);
}

}  // namespace
}  // namespace tkac::testing
