#include "solver/trial.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>

#include "formula/load.hpp"

namespace tkac::testing {
namespace {

std::int64_t up_to(Random& random, std::int64_t top) {
  return static_cast<std::int64_t>(random() % static_cast<std::uint64_t>(top + 1));
}

std::int64_t amount(const tka::detail::Amount& amount, const Input& input, std::size_t vertex) {
  return amount.column < 0 ? amount.constant : input.columns[amount.column][vertex];
}

double from_environment(const char* name, double otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::stod(text);
}

}  // namespace

Subject::Subject(const std::string& source)
    : text(source), constraint(load_constraint_text(source)), linked(machine_for(constraint)) {}

std::unique_ptr<Subject> subject_for(const std::string& text) {
  try {
    return std::make_unique<Subject>(text);
  } catch (const tka::LimitError&) {
    return nullptr;
  }
}

Outcome Subject::solve(const Input& input, const tka::Capacity& capacity,
                       const tka::Options& options) const {
  const std::vector<tka::Numbers> columns(input.columns.begin(), input.columns.end());
  const std::vector<tka::Flags> labels(input.labels.begin(), input.labels.end());
  return tka::detail::solve(linked.program(), input.tree, columns, labels, capacity, options);
}

bool Subject::can_be_divided() const {
  const tka::detail::Program& program = linked.program();
  return program.with_counters != nullptr ||
         std::ranges::any_of(program.automaton.counters, tka::detail::has_upper_limit);
}

Input random_input(Random& random, const Subject& subject, tka::Tree tree, std::int64_t top) {
  const std::size_t n = tree.size();
  Input input{std::move(tree), {}, random_sets(random, subject.signature.labels.size(), n)};
  input.columns.assign(subject.signature.columns.size(), std::vector<std::int64_t>(n));
  const int kind = below(random, 8);
  const bool zeros = below(random, 3) == 0;
  const std::int64_t huge = std::int64_t{1} << (10 + below(random, 38));
  for (const auto& set : subject.signature.sets) {
    for (std::size_t v = 0; v < n; ++v) {
      const std::int64_t weight = zeros && below(random, 3) == 0 ? 0 : 1 + up_to(random, top - 1);
      const std::array profits{up_to(random, top),
                               up_to(random, 3),
                               up_to(random, 2 * top) - top / 2 - 1,
                               weight,
                               weight + top / 10 + 1,
                               weight - top / 10 - 1,
                               weight + up_to(random, top / 5),
                               up_to(random, huge) - huge / 4};
      if (set.earns.column >= 0) input.columns[set.earns.column][v] = profits[kind];
      if (set.costs.column >= 0) input.columns[set.costs.column][v] = weight;
    }
  }
  return input;
}

tka::Capacity random_capacity(Random& random, const Subject& subject, const Input& input) {
  if (below(random, 16) == 0) return std::nullopt;
  const Memberships all(subject.signature.sets.size(), std::vector<bool>(input.tree.size(), true));
  return up_to(random, totals_of(subject, input, all).first / (1 + below(random, 4)) + 1);
}

tka::Options random_mode(Random& random, const tka::Capacity& capacity,
                         std::int64_t profit_in_reach) {
  tka::Options options;
  options.value_only = below(random, 4) == 0;
  const int mode = below(random, 12);
  options.frontier = mode == 0 || mode == 1;
  if (mode == 1 || mode == 2) options.min_profit = up_to(random, std::abs(profit_in_reach) + 3) - 2;
  options.exact_weight = capacity && (mode == 3 || below(random, 12) == 0) && !options.min_profit;
  if (mode == 4) options.each = tka::Each::subtree;
  if (mode == 5) options.each = tka::Each::complement;
  if (mode == 7) options.frontier = true;
  if (mode == 6 || mode == 7) options.epsilon = below(random, 2) == 0 ? 0.3 : 0.01;
  return options;
}

WeightAndProfit totals_of(const Subject& subject, const Input& input, const Memberships& sets) {
  WeightAndProfit totals;
  for (std::size_t set = 0; set < sets.size(); ++set) {
    for (std::size_t v = 0; v < input.tree.size(); ++v) {
      if (!sets[set][v]) continue;
      totals.first += amount(subject.signature.sets[set].costs, input, v);
      totals.second += amount(subject.signature.sets[set].earns, input, v);
    }
  }
  return totals;
}

Memberships checked_sets(const Subject& subject, const Input& input, const tka::Capacity& capacity,
                         const Outcome& outcome) {
  REQUIRE(outcome->sets.size() == subject.signature.sets.size());
  Memberships sets;
  for (const auto& vertices : outcome->sets) {
    CHECK(std::ranges::is_sorted(vertices));
    sets.emplace_back(input.tree.size());
    for (const tka::Vertex vertex : vertices) sets.back().at(vertex) = true;
  }
  const auto [weight, profit] = totals_of(subject, input, sets);
  CHECK(weight == outcome->weight.digits());
  CHECK(profit == outcome->profit.digits());
  if (capacity) CHECK(weight <= capacity->digits());
  return sets;
}

void check_is_near(const std::vector<tka::Totals>& near, const std::vector<tka::Totals>& exact,
                   double epsilon) {
  const auto best_within = [](const std::vector<tka::Totals>& curve, const tka::Number& budget) {
    const auto end = std::ranges::upper_bound(
        curve, budget.digits(), {}, [](const tka::Totals& point) { return point.weight.digits(); });
    return end == curve.begin() ? -1e300 : end[-1].profit.to_double();
  };
  CHECK(std::ranges::all_of(exact, [&](const tka::Totals& point) {
    const double optimum = point.profit;
    return best_within(near, point.weight) >= std::min(optimum, (1 - epsilon) * optimum);
  }));
  CHECK(std::ranges::all_of(near, [&](const tka::Totals& point) {
    return point.profit.to_double() <= best_within(exact, point.weight);
  }));
}

std::vector<std::uint64_t> seeds(int count) {
  std::vector<std::uint64_t> all(
      static_cast<std::size_t>(std::ceil(count * from_environment("TKA_SEEDS", 1))));
  std::iota(all.begin(), all.end(),
            static_cast<std::uint64_t>(from_environment("TKA_FIRST_SEED", 0)));
  return all;
}

}  // namespace tkac::testing
