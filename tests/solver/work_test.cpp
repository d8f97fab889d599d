// The work of each method, counted in passes, keeps to its bound.

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/shapes.hpp"

namespace tkac::testing {
namespace {

double passes(const Subject& subject, int levels, tka::Each each = tka::Each::none) {
  const Input input = correlated(binary_tree((1 << levels) - 1), 20, 2, 0);
  const tka::Options options{
      .value_only = true, .each = each, .method = tka::Method::hlrec, .index = tka::Index::weight};
  return static_cast<double>(subject.solve(input, 600, options).stats.passes);
}

TEST_CASE("the paper's examples take the paper's passes") {
  constexpr double n = 1023;
  CHECK(passes(requiring("rooted(X)"), 10) <= n);
  CHECK(passes(requiring("connected(X)"), 10) <= n * 10 / 2);
  CHECK(passes(requiring("independent(X)"), 10) <= std::pow(n, 1.45));
  CHECK(passes(requiring("descendant_closed(X)"), 10) <= n);
}

TEST_CASE("every subtree costs log n solves, and every complement its square") {
  for (const char* formula : {"rooted(X)", "independent(X)"}) {
    const Subject subject = requiring(formula);
    for (const int levels : {7, 10}) {
      INFO(std::string(formula), " on ", levels, " levels");
      const double one = passes(subject, levels);
      CHECK(passes(subject, levels, tka::Each::subtree) <= one * levels);
      CHECK(passes(subject, levels, tka::Each::complement) <= one * levels * levels);
    }
  }
}

TEST_CASE("a count costs in proportion to its bound") {
  const auto with = [](const std::string& before, int k, const std::string& after) {
    return passes(Subject("import std; " + before + std::to_string(k) + after), 8);
  };
  CHECK(with("require components(X, ", 50, ");") <= 6 * with("require components(X, ", 10, ");"));
  CHECK(with("subtrees ", 50, "; require rooted(X);") <=
        6 * with("subtrees ", 10, "; require rooted(X);"));
  CHECK(with("require count(u: u in X) <= ", 50, ";") <= 50 * 255);
}

TEST_CASE("high diversity costs no more than the standard DP") {
  const Input input = correlated(binary_tree(511), 30, 3, 5);
  for (const char* formula : {"separated(X, 5)", "covering(X, 3)"}) {
    const Subject subject = requiring(formula);
    const auto work = [&](tka::Method method) {
      const tka::Stats stats =
          subject
              .solve(input, 1500,
                     {.value_only = true, .method = method, .index = tka::Index::weight})
              .stats;
      return stats.cells + stats.pairs;
    };
    CHECK_MESSAGE(work(tka::Method::hlrec) <= work(tka::Method::standard), std::string(formula));
  }
}

TEST_CASE("short rows on a large tree are not preceded by bounds") {
  const Subject subject = requiring("rooted(X)");
  const Input input = correlated(random_tree(50'000, 50'000, 1), 20, 1, 5);
  const Outcome automatic = subject.solve(input, 200, {});
  CHECK(automatic.stats.method == "hlrec");
  CHECK(automatic.stats.pairs == 0);
  CHECK(automatic->profit.digits() ==
        subject.solve(input, 200, {.method = tka::Method::hlrec})->profit.digits());
}

TEST_CASE("dividing on the pieces takes n polylog n passes") {
  const Subject subject("import std; subtrees 4; require rooted(X);");
  const auto passes_a_vertex = [&](int levels) {
    const Input input = correlated(binary_tree((1 << levels) - 1), 3, 2, 0);
    const Outcome outcome =
        subject.solve(input, 200, {.value_only = true, .method = tka::Method::divide});
    CHECK(outcome.stats.method == "divide");
    return static_cast<double>(outcome.stats.passes) / (1 << levels);
  };
  // A cubic in the levels has a constant third difference; any power of n has one that grows.
  std::vector<double> differences;
  for (int levels = 5; levels <= 10; ++levels) differences.push_back(passes_a_vertex(levels));
  for (int order = 0; order < 3; ++order) {
    std::adjacent_difference(differences.begin(), differences.end(), differences.begin());
    differences.erase(differences.begin());
  }
  CHECK(differences.back() <= 1.3 * differences.front());
}

TEST_CASE("finding the sets adds the same share of cells at any size") {
  const Subject subject = requiring("rooted(X)");
  for (const int reach : {8, 20'000}) {
    const Input input = correlated(random_tree(20'000, reach, 1), 100, 0, 40);
    const auto cells = [&](bool value_only) {
      return static_cast<double>(subject
                                     .solve(input, 20'000,
                                            {.value_only = value_only,
                                             .method = tka::Method::hlrec,
                                             .index = tka::Index::weight})
                                     .stats.cells);
    };
    CHECK(cells(false) < 1.7 * cells(true));
  }
}

TEST_CASE("a large count on a deep tree takes little memory") {
  const Subject subject = requiring("connected(X) and count(u: u in X) <= 600");
  const Input input = correlated(random_tree(3000, 8, 1), 20, 500, 490);
  const Outcome outcome =
      subject.solve(input, 30'000, {.memory_limit = 24 << 20, .without = {"budget-from-limit"}});
  CHECK(outcome.status == tka::Status::optimal);
  CHECK(outcome.stats.method == "bound");
  const Outcome as_budget = subject.solve(input, 30'000, {.memory_limit = 24 << 20});
  CHECK(as_budget.status == tka::Status::optimal);
  CHECK(as_budget->profit.digits() == outcome->profit.digits());
  const Input counted{input.tree, {std::vector<std::int64_t>(3000, 1), input.columns[1]}, {}};
  CHECK(outcome->profit.digits() == requiring("connected(X)")
                                        .solve(counted, 600, {.method = tka::Method::hlrec})
                                        ->profit.digits());
}

TEST_CASE("weights that cluster leave short lists") {
  constexpr std::int64_t capacity = 100'000'000;
  Random random(1);
  Input input{tree_of(160, [](int) { return -1; }), {{}, {}}, {}};
  for (int v = 0; v < 160; ++v) {
    const std::int64_t cluster = v % 8 == 0 ? 0 : (capacity >> v % 8) + 10'000;
    for (auto& column : input.columns) column.push_back(cluster + 1 + below(random, 100));
  }
  const Subject subject = requiring("true");
  const Outcome ordered = subject.solve(input, capacity, {});
  const Outcome unordered = subject.solve(input, capacity, {.without = {"regrouping"}});
  CHECK(ordered->profit.digits() == unordered->profit.digits());
  CHECK(2 * ordered.stats.pairs < unordered.stats.pairs);
}

TEST_CASE("a budget is filled to the cent, and large numbers meet in the middle") {
  for (const char* formula : {"true", "rooted(X)", "independent(X)"}) {
    const Subject subject = requiring(formula);
    for (const std::uint64_t seed : seeds(6)) {
      Input input =
          correlated(random_tree(seed % 2 == 0 ? 60 : 200, 200, seed), 10'000'000, 0, 0, seed);
      const std::int64_t capacity =
          std::reduce(input.columns[0].begin(), input.columns[0].end()) / 4;
      INFO(std::string(formula), " seed ", seed);
      CHECK(subject.solve(input, capacity, {.memory_limit = 200 << 20})->profit.digits() ==
            capacity);
    }
  }
  Random random(1);
  std::vector<std::int64_t> amounts(34);
  std::ranges::generate(amounts,
                        [&] { return static_cast<std::int64_t>(random() % 1'000'000'000'000); });
  const std::int64_t half = std::reduce(amounts.begin(), amounts.begin() + 17);
  const Input input{tree_of(34, [](int) { return -1; }), {amounts, amounts}, {}};
  CHECK(requiring("true").solve(input, half, {.memory_limit = 200 << 20})->profit.digits() == half);
}

TEST_CASE("bounds settle ties, near-ties and deep trees without rows") {
  for (const char* formula : {"independent(X)", "rooted(X)", "connected(X)"}) {
    const Subject subject = requiring(formula);
    for (const int reach : {8, 3000}) {
      for (const auto& profits : {std::pair{0, 0}, {100, 0}, {0, 100}}) {
        const int bonus = profits.first;
        const int noise = profits.second;
        INFO(std::string(formula), " reach ", reach, " bonus ", bonus, " noise ", noise);
        const Input input = correlated(random_tree(3000, reach, 5), 1000, bonus, noise);
        const Outcome pruned = subject.solve(input, 300'000, {});
        checked_sets(subject, input, 300'000, pruned);
        CHECK(pruned.stats.method == "bound");
        CHECK(pruned->profit.digits() ==
              subject.solve(input, 300'000, {.value_only = true, .method = tka::Method::hlrec})
                  ->profit.digits());
      }
    }
  }
}

}  // namespace
}  // namespace tkac::testing
