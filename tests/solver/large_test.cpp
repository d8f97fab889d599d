// Long rows, huge trees and the caller's limits.

#include <doctest/doctest.h>

#include <algorithm>

#include "solver/shapes.hpp"

namespace tkac::testing {
namespace {

using tka::Index;
using tka::Method;

TEST_CASE("direct rows that are stopped still leave an answer") {
  tka::StopSource source;
  source.request_stop();
  const Input input = correlated(random_tree(200, 200, 1), 20, 1, 5);
  const Outcome outcome = requiring("rooted(X)").solve(input, 100, {.stop = source.get_token()});
  CHECK(outcome.limit == tka::Limit::stop);
  CHECK(outcome.answer.has_value());
}

TEST_CASE("tiles and threads change no cell") {
  int seed = 0;
  for (const char* formula : {"independent(X)", "rooted(X)", "connected(X)", "dominating(X)"}) {
    const Subject subject = requiring(formula);
    for (const int vertices : {900, 70}) {
      const int top = vertices == 900 ? 300 : 30'000;
      ++seed;
      const Input input =
          correlated(random_tree(vertices, seed % 2 == 0 ? 5 : vertices, seed), top, 7, 5);
      const int capacity = vertices * top / 5;
      INFO(std::string(formula), " on ", vertices);
      const Outcome expected = subject.solve(input, capacity, {});
      for (const bool exact : {false, true}) {
        tka::Options options{.frontier = true,
                             .exact_weight = exact,
                             .method = Method::hlrec,
                             .index = Index::weight,
                             .threads = 1};
        const Outcome alone = subject.solve(input, capacity, options);
        options.threads = 2;
        const Outcome shared = subject.solve(input, capacity, options);
        CHECK(alone.frontier.back().profit.digits() == expected->profit.digits());
        CHECK(std::ranges::equal(alone.frontier, shared.frontier, [](const auto& a, const auto& b) {
          return a.weight.digits() == b.weight.digits() && a.profit.digits() == b.profit.digits();
        }));
        REQUIRE(alone.status == shared.status);
        if (alone)
          CHECK(checked_sets(subject, input, capacity, alone) ==
                checked_sets(subject, input, capacity, shared));
      }
    }
  }
}

TEST_CASE("a tree may be a million deep, or a million wide") {
  constexpr int n = 1'000'000;
  const Subject subject = requiring("independent(X)");
  for (const bool deep : {true, false}) {
    const std::vector<std::int64_t> ones(n, 1);
    const Input input{tree_of(n, [&](int v) { return deep ? v - 1 : 0; }), {ones, ones}, {}};
    CHECK(subject.solve(input, {}, {})->sets[0].size() == (deep ? n / 2 : n - 1));
    CHECK(
        subject.solve(input, 20, {.value_only = true, .method = Method::hlrec})->profit.digits() ==
        20);
  }
}

TEST_CASE("a stop gives the best answer so far, with a true bound") {
  const Subject subject = requiring("independent(X)");
  const Input input = correlated(binary_tree(2047), 1000, 100, 50);
  const Outcome best = subject.solve(input, 100'000, {});
  tka::StopSource source;
  const Outcome stopped =
      subject.solve(input, 100'000,
                    {.method = Method::hlrec, .stop = source.get_token(), .progress = [&](double) {
                       source.request_stop();
                     }});
  CHECK(stopped.limit == tka::Limit::stop);
  CHECK(stopped.status == tka::Status::feasible);
  checked_sets(subject, input, 100'000, stopped);
  CHECK(stopped->profit.digits() <= best->profit.digits());
  CHECK(stopped.bound.value_or(0).digits() >= best->profit.digits());
}

TEST_CASE("the approximation falls back on rows where the bound does not fit") {
  const Input input = correlated(binary_tree(40'000), 20, 1, 5);
  const Outcome near = requiring("true").solve(
      input, 100, {.value_only = true, .epsilon = 0.1, .memory_limit = 12 << 20});
  CHECK(near.limit == tka::Limit::none);
  CHECK(near->profit.to_double() >=
        0.9 * requiring("true").solve(input, 100, {})->profit.to_double());
}

TEST_CASE("a slow explanation leaves an infeasible solve infeasible") {
  const Outcome none =
      requiring("count(u: u in X) >= 9000").solve(correlated(binary_tree(30'000), 20, 1, 0), 5, {});
  CHECK(none.status == tka::Status::infeasible);
  CHECK(none.limit == tka::Limit::none);
  CHECK_FALSE(none.never_holds);
}

TEST_CASE("progress only rises, and ends at 1") {
  std::vector<double> shares;
  requiring("rooted(X)")
      .solve(correlated(binary_tree(1023), 100, 1, 1), 5000,
             {.method = Method::hlrec, .progress = [&](double share) { shares.push_back(share); }});
  CHECK(shares.size() > 3);
  CHECK(std::ranges::is_sorted(shares));
  CHECK(shares.back() == 1);
}

TEST_CASE("the standing only improves, and ends at the optimum") {
  std::vector<tka::Standing> seen;
  const Outcome outcome =
      requiring("independent(X)")
          .solve(correlated(binary_tree(1023), 10'000, 100, 1), 1'000'000,
                 {.standing = [&](const tka::Standing& standing) { seen.push_back(standing); }});
  REQUIRE(seen.size() > 2);
  CHECK(std::ranges::is_sorted(
      seen, {}, [](const tka::Standing& own) { return own.profit ? own.profit->digits() : -1; }));
  CHECK(std::ranges::is_sorted(seen, std::greater(), [](const tka::Standing& own) {
    return own.bound ? own.bound->digits() : INT64_MAX;
  }));
  CHECK(seen.back().gap() == 0);
  CHECK(seen.back().profit.value().digits() == outcome->profit.digits());
}

TEST_CASE("rows that do not fit are refused before any pass") {
  const Subject subject = requiring("independent(X)");
  const Input input = correlated(binary_tree(1023), 10'000, 1, 1);
  for (const std::uint64_t limit : {1U << 20, 12U << 20}) {
    const Outcome refused = subject.solve(
        input, 1'000'000, {.method = Method::hlrec, .index = Index::weight, .memory_limit = limit});
    CHECK(refused.limit == tka::Limit::memory);
    CHECK(refused.status != tka::Status::optimal);
    CHECK(refused.limit_reason.find("MiB of memory") != std::string::npos);
    CHECK(refused.stats.passes == 0);
  }
}

}  // namespace
}  // namespace tkac::testing
