// Decimals, doubles, sums at the edges of the cells, and bad input.

#include <doctest/doctest.h>

#include <cmath>

#include "solver/shapes.hpp"

namespace tkac::testing {
namespace {

using tka::Method;
using tka::Number;
constexpr std::array exact_methods{Method::automatic, Method::hlrec, Method::standard};

/// The plain knapsack, unless a constraint is given.
Outcome knapsack(const std::vector<Number>& weights, const std::vector<Number>& profits,
                 const tka::Capacity& capacity, const tka::Options& options = {},
                 const char* formula = "true") {
  const Subject subject = requiring(formula);
  const std::array<tka::Numbers, 2> columns{weights, profits};
  const tka::Tree tree(std::vector<tka::Vertex>(weights.size(), -1));
  return tka::detail::solve(subject.linked.program(), tree, columns, {}, capacity, options);
}

TEST_CASE("decimals are exact") {
  for (const Method method : exact_methods) {
    const Outcome both = knapsack({0.1, 0.2, 0.25}, {1.5, 2.25, 3}, 0.3, {.method = method});
    CHECK(both->weight.to_string() == "0.3");
    CHECK(both->profit.to_string() == "3.75");
    CHECK(knapsack({0.1, 0.2}, {1, 2}, 0.2999, {.method = method})->profit.digits() == 2);
    CHECK(knapsack({2, 4}, {1, 2}, 5, {.exact_weight = true, .method = method}).status ==
          tka::Status::infeasible);
    CHECK(knapsack({2, 4}, {10, 20}, {}, {.min_profit = 10.5, .method = method})->weight.digits() ==
          4);
  }
}

TEST_CASE("doubles never overfill the capacity") {
  const double tiny = 1e-25;
  CHECK(knapsack({1, tiny, tiny}, {5, 1, 1}, 1)->profit.digits() == 5);
  const std::int64_t odd = (std::int64_t{1} << 53) + 1;
  CHECK(knapsack({odd, odd, 0.0001}, {3, 5, 0}, 2 * odd - 2)->profit.digits() == 5);
  CHECK(knapsack({0.1, tiny}, {5, 1}, 0.1)->profit.digits() == 5);
  CHECK(knapsack({0.5, 0.25, tiny, 1e300}, {5, 3, 1, 9}, 1)->profit.digits() == 9);
}

TEST_CASE("a huge penalty does not drown the other profits") {
  const Outcome best = knapsack({1, 1, 1, 1}, {-1e40, 0.001, 0.003, 0.002}, 2);
  CHECK(best->sets[0] == std::vector<tka::Vertex>{2, 3});
  CHECK(best->profit.to_string() == "0.005");
  CHECK(knapsack({1, 1}, {-1e40, 1}, 2, {}, "forall u: u in X")->profit.to_double() == -1e40);
}

TEST_CASE("a few huge values do not swamp the rest") {
  const std::vector<Number> ones{1, 1, 1};
  CHECK(knapsack(ones, {3, 5, -1e30}, 3, {.frontier = true}).frontier.size() == 3);
  CHECK(
      knapsack(ones, {3, 5, 1e30}, 3, {}, "forall u in X: exists v: next(u, v)")->profit.digits() ==
      8);
  CHECK(knapsack({1, 2, 1e30}, ones, {}, {.min_profit = 2})->weight.digits() == 3);
  CHECK(knapsack({1, 2, 1e30}, ones, 10, {.min_profit = 2})->weight.digits() == 3);
  CHECK(knapsack(ones, {3, 5, 1e30}, 3)->profit.to_double() == 1e30);
}

TEST_CASE("one printed double does not round its column") {
  for (const Method method : exact_methods) {
    const Outcome best = knapsack({100.1, 200.2, 0.1 + 0.2}, {5, 7, 1}, 300.3, {.method = method});
    CHECK(best->profit.digits() == 12);
    CHECK(best->weight.to_string() == "300.3");
  }
}

TEST_CASE("an exact weight off the weights' grid still has its frontier") {
  const Outcome none = knapsack({2, 4}, {1, 3}, 5, {.frontier = true, .exact_weight = true});
  CHECK(none.status == tka::Status::infeasible);
  CHECK(none.frontier.size() == 3);
}

TEST_CASE("sets are traced from a row that ends far below the capacity") {
  const Subject subject = requiring("antichain(X)");
  for (int seed = 0; seed < 200; ++seed) {
    const Input input = correlated(random_tree(9, 3, seed), 9, 0, 9, seed);
    for (const Method method : {Method::hlrec, Method::rec}) {
      const Outcome best =
          subject.solve(input, {}, {.method = method, .index = tka::Index::weight});
      checked_sets(subject, input, {}, best);
      CHECK(best->profit.digits() == subject.solve(input, {}, {})->profit.digits());
    }
  }
}

TEST_CASE("the approximation keeps many small profits that add up") {
  // One rich root that the relaxation prefers, against a costly root with 200 modest children.
  Input input{tree_of(202, [](int v) { return v == 1 ? -1 : 1; }), {{1, 100}, {100'003, 0}}, {}};
  input.columns[0].resize(202, 0);
  input.columns[1].resize(202, 5000);
  const Outcome near =
      requiring("rooted(X)")
          .solve(input, 100,
                 {.epsilon = 0.1, .method = Method::hlrec, .index = tka::Index::profit});
  CHECK(near->profit.digits() == 1'000'000);
}

TEST_CASE("sums at the edge of each cell width are exact") {
  for (const int bits : {14, 15, 30, 31, 62, 63}) {
    for (const std::int64_t beyond : {-2, -1, 0, 1}) {
      if (bits == 63 && beyond >= 0) continue;
      const auto total = static_cast<std::int64_t>((std::uint64_t{1} << bits) + beyond);
      const std::int64_t third = total / 3;
      for (const Method method : exact_methods) {
        for (const std::int64_t sign : {1, -1}) {
          INFO("total ", sign * total, " method ", static_cast<int>(method));
          const std::vector<Number> profits{sign * (third - 1), sign * third,
                                            sign * (total - 2 * third + 1)};
          const tka::Options plain{.method = method, .index = tka::Index::weight};
          const char* every = sign > 0 ? "true" : "count(u: u in X) = 3";
          if (sign > 0 || total < INT64_MAX - 1) {
            CHECK(knapsack({1, 2, 4}, profits, 7, plain, every)->profit.digits() == sign * total);
          }
          if (bits < 62 || method != Method::hlrec) {
            CHECK(knapsack({1, 2, 4}, profits, 5, {.exact_weight = true, .method = method})
                      ->profit.digits() == sign * (total - third));
          }
        }
      }
    }
  }
}

TEST_CASE("the narrowest safe cell is used") {
  const auto kernel = [](std::int64_t profit) {
    return knapsack({1, 2}, {profit, 1}, 2, {.method = Method::hlrec, .index = tka::Index::weight})
        .stats.kernel;
  };
  CHECK(kernel(32766).ends_with("int16"));
  CHECK(kernel(32767).ends_with("int32"));
  CHECK(kernel(2147483647).ends_with("int64"));
}

TEST_CASE("weights may add up to more than 64 bits hold") {
  const std::int64_t big = 4'000'000'000'000'000'001;
  for (const tka::Options& options :
       {tka::Options{}, {.frontier = true}, {.each = tka::Each::complement}}) {
    const Outcome best = knapsack({big, big + 1, big + 2, big + 3}, {1, 2, 3, 4},
                                  9'000'000'000'000'000'000, options);
    CHECK(best->profit.digits() == 7);
    CHECK(best->weight.digits() == 2 * big + 5);
  }
}

TEST_CASE("no vertex is chosen for nothing") {
  const Input input{tka::Tree{-1, 0, 1, 0, 3}, {{0, 0, 2, 0, 0}, {0, 0, 5, 0, 0}}, {}};
  for (const Method method : exact_methods) {
    CHECK(requiring("rooted(X)").solve(input, 2, {.method = method})->sets[0] ==
          std::vector<tka::Vertex>{0, 1, 2});
  }
}

TEST_CASE("neither index needs to be short") {
  Input input = correlated(random_tree(60, 60, 1), 1'000'000'000, 1000, 100'000'000);
  const Subject subject = requiring("rooted(X)");
  const Outcome curve = subject.solve(input, 9'000'000'000, {.frontier = true});
  const Outcome sparse =
      subject.solve(input, 9'000'000'000, {.frontier = true, .method = Method::hlrec});
  CHECK(sparse.stats.kernel == "sparse");
  CHECK(sparse.frontier.size() == curve.frontier.size());
  CHECK(curve->profit.digits() == subject.solve(input, 9'000'000'000, {})->profit.digits());
}

TEST_CASE("one huge profit does not coarsen a near curve") {
  Input input{tree_of(601, [](int) { return -1; }),
              {std::vector<std::int64_t>(500, 1000), std::vector<std::int64_t>(500)},
              {}};
  for (int i = 0; i <= 100; ++i) {
    input.columns[0].push_back(i == 100 ? 1 : static_cast<std::int64_t>(1e5 * std::pow(1.03, i)));
    input.columns[1].push_back(i == 100 ? -5'000'000'000'000'000'001 : 200);
  }
  const Subject subject = requiring("true");
  check_is_near(subject.solve(input, {}, {.frontier = true, .epsilon = 0.1}).frontier,
                subject.solve(input, {}, {.frontier = true}).frontier, 0.1);
}

TEST_CASE("bad input is refused with its cause") {
  using doctest::Contains;
  CHECK_THROWS_WITH_AS(knapsack({1, -2}, {1, 1}, 3), Contains("negative weight -2 at vertex 1"),
                       tka::InputError);
  CHECK_THROWS_WITH_AS(knapsack({1, 2}, {1}, 3), Contains("'profit' has length 1"),
                       tka::InputError);
  CHECK_THROWS_WITH_AS(knapsack({1}, {1}, -3), Contains("capacity -3"), tka::InputError);
  CHECK_THROWS_WITH_AS(knapsack({1}, {1}, {}, {.exact_weight = true}), Contains("needs a capacity"),
                       tka::InputError);
  CHECK_THROWS_WITH_AS(knapsack({1}, {1}, 1, {.epsilon = 1.5}), Contains("epsilon"),
                       tka::InputError);
  CHECK_THROWS_WITH_AS(tka::Tree({-1, 2, 1}), Contains("cycle"), tka::InputError);
  CHECK_THROWS_WITH_AS(tka::Tree({0}), Contains("cycle"), tka::InputError);
  CHECK_THROWS_WITH_AS(tka::Tree({-1, 7}), Contains("parent of vertex 1 is 7"), tka::InputError);
  CHECK_THROWS_AS(tka::Tree(std::vector<std::int64_t>{-1, std::int64_t{1} << 32}), tka::InputError);
}

}  // namespace
}  // namespace tkac::testing
