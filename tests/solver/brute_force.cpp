#include "solver/brute_force.hpp"

#include <doctest/doctest.h>

#include "support/evaluate.hpp"

namespace tkac::testing {

BruteForce::BruteForce(const Subject& subject, Input input)
    : subject_(subject), input_(std::move(input)) {
  const std::size_t n = input_.tree.size();
  Memberships sets(subject.signature.sets.size(), std::vector<bool>(n));
  for (std::uint32_t bits = 0; bits < 1U << (n * sets.size()); ++bits) {
    for (std::size_t i = 0; i < n * sets.size(); ++i) sets[i / n][i % n] = (bits >> i & 1U) != 0;
    if (holds(subject.constraint, input_.tree, input_.labels, sets)) {
      allowed_.insert(totals_of(subject, input_, sets));
    }
  }
}

std::int64_t BruteForce::greatest_profit() const {
  return best({}, {}).value_or(WeightAndProfit{}).second;
}

std::optional<WeightAndProfit> BruteForce::best(const tka::Capacity& capacity,
                                                const tka::Options& options) const {
  std::optional<WeightAndProfit> found;
  for (const auto& [weight, profit] : allowed_) {
    if (capacity &&
        (options.exact_weight ? weight != capacity->digits() : weight > capacity->digits()))
      continue;
    if (options.min_profit && profit >= options.min_profit->digits())
      return WeightAndProfit{weight, profit};
    if (!options.min_profit && (!found || profit > found->second)) found = {weight, profit};
  }
  return found;
}

void BruteForce::check_frontier(const tka::Capacity& capacity, const Outcome& outcome) const {
  std::vector<WeightAndProfit> expected;
  for (const auto& [weight, profit] : allowed_) {
    if ((capacity && weight > capacity->digits()) ||
        (!expected.empty() && profit <= expected.back().second))
      continue;
    if (!expected.empty() && expected.back().first == weight) expected.pop_back();
    expected.emplace_back(weight, profit);
  }
  std::vector<WeightAndProfit> got;
  got.reserve(outcome.frontier.size());
  for (const auto& [weight, profit] : outcome.frontier)
    got.emplace_back(weight.digits(), profit.digits());
  CHECK(got == expected);
}

void BruteForce::check_each(const tka::Capacity& capacity, const tka::Options& options,
                            const Outcome& outcome) const {
  REQUIRE(outcome.each.size() == input_.tree.size());
  for (tka::Vertex vertex = 0; vertex < std::ssize(outcome.each); ++vertex) {
    CAPTURE(vertex);
    const auto expected =
        BruteForce(subject_, part_of(input_, vertex, options.each)).best(capacity, options);
    const auto& got = outcome.each[vertex];
    REQUIRE(got.has_value() == expected.has_value());
    if (got && expected) CHECK(got->digits() == expected->second);
  }
}

void BruteForce::check(const tka::Capacity& capacity, const tka::Options& options,
                       const Outcome& outcome) const {
  REQUIRE(outcome.limit == tka::Limit::none);
  if (options.frontier && options.epsilon == 0) check_frontier(capacity, outcome);
  if (options.frontier && options.epsilon > 0) {
    const Outcome exact = subject_.solve(input_, capacity, {.frontier = true});
    check_frontier(capacity, exact);
    check_is_near(outcome.frontier, exact.frontier, options.epsilon);
    for (const auto& [weight, profit] : outcome.frontier)
      CHECK(allowed_.contains({weight.digits(), profit.digits()}));
  }
  if (options.each != tka::Each::none) check_each(capacity, options, outcome);
  const auto expected = best(capacity, options);
  REQUIRE(bool(outcome) == expected.has_value());
  if (!expected) {
    CHECK(outcome.status == tka::Status::infeasible);
    CHECK(outcome.least_capacity.value_or(-1).digits() ==
          (allowed_.empty() ? -1 : allowed_.begin()->first));
    CHECK(outcome.never_holds == allowed_.empty());
    return;
  }

  const WeightAndProfit got{outcome->weight.digits(), outcome->profit.digits()};
  CHECK(allowed_.contains(got));
  if (capacity && options.exact_weight) CHECK(got.first == capacity->digits());
  if (options.epsilon > 0) {
    const auto optimum = static_cast<double>(expected->second);
    CHECK(outcome->profit.to_double() >= std::min(optimum, (1 - options.epsilon) * optimum));
    CHECK(outcome.bound.value_or(-1e18).to_double() >= optimum);
    if (outcome.status == tka::Status::optimal) CHECK(got.second == expected->second);
  } else {
    CHECK(outcome.status == tka::Status::optimal);
    CHECK((options.min_profit ? got.first == expected->first && got.second >= expected->second
                              : got.second == expected->second));
  }
  if (!options.value_only) {
    CHECK(holds(subject_.constraint, input_.tree, input_.labels,
                checked_sets(subject_, input_, capacity, outcome)));
  }
}

Input part_of(const Input& input, tka::Vertex vertex, tka::Each each) {
  const auto parents = input.tree.parents();
  std::vector<bool> below_it(parents.size());
  for (const tka::Vertex v : input.tree.top_down())
    below_it[v] = v == vertex || (parents[v] >= 0 && below_it[parents[v]]);
  std::vector<tka::Vertex> kept;
  std::vector<tka::Vertex> renumbered(parents.size(), -1);
  for (tka::Vertex v = 0; v < std::ssize(parents); ++v) {
    if (below_it[v] != (each == tka::Each::subtree)) continue;
    renumbered[v] = static_cast<tka::Vertex>(kept.size());
    kept.push_back(v);
  }
  const auto thinned = [&](auto columns) {
    for (auto& column : columns) {
      for (std::size_t i = 0; i < kept.size(); ++i) column[i] = column[kept[i]];
      column.resize(kept.size());
    }
    return columns;
  };
  std::vector<tka::Vertex> new_parents;
  new_parents.reserve(kept.size());
  for (const tka::Vertex v : kept)
    new_parents.push_back(parents[v] < 0 ? -1 : renumbered[parents[v]]);
  return {tka::Tree(std::move(new_parents)), thinned(input.columns), thinned(input.labels)};
}

}  // namespace tkac::testing
