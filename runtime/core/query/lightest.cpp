#include "core/query/lightest.hpp"

#include <algorithm>
#include <utility>

#include "core/search/tree_fixing.hpp"

namespace tka::detail {
namespace {

void take(const Optimiser& optimiser, Answer answer, Findings& findings) {
  findings.answer.reset();
  optimiser.record({answer.weight, static_cast<Real>(answer.profit), std::move(answer.sets)},
                   findings);
}

/// In the mirrored instance, an option weighs the profit that it forgoes, and earns its weight,
/// negated.
Instance mirrored(const Instance& instance, std::int64_t may_forgo) {
  Node seen = -1;
  std::int64_t richest = 0;
  Instance mirror = instance.changed([&](Node node, Option& option) {
    if (node != std::exchange(seen, node)) richest = extremes_at(instance, node).max_profit;
    option.weight = richest - std::exchange(option.profit, -option.weight);
    return option.weight <= may_forgo;
  });
  mirror.capacity = may_forgo;
  return mirror;
}

/// False if the profits are too large to be weights.
bool find_by_mirror(const Optimiser& optimiser, const Instance& instance, Real wanted,
                    Findings& findings) {
  const Extremes extremes = extremes_of(instance);
  if (wanted > static_cast<Real>(extremes.max_profit)) return true;
  const std::int64_t min_profit = std::max(integer_bound(wanted), extremes.min_profit);
  const Strategy& strategy = optimiser.strategy();
  const Goal goal{.sets = strategy.wants_sets, .min_profit = min_profit};
  PaperMethods paper(instance, goal, strategy);
  const auto search_mirror = [&] {
    Incumbent incumbent({.min_profit = -static_cast<Real>(instance.capacity)});
    Prices prices;
    std::optional<Marks> open;
    always_after(
        [&] {
          fix_and_search(mirrored(instance, extremes.max_profit - min_profit), strategy.plan,
                         prices, incumbent, open, paper.allowance());
        },
        [&] {
          if (const auto& answer = incumbent.answer())
            take(optimiser, answer_for(instance, answer->sets), findings);
        });
  };

  std::optional<Solution> solution = paper.before_search();
  if (!solution) {
    if (extremes.max_profit - extremes.min_profit > max_total_use) return false;
    if (paper.search_finishes(search_mirror)) return true;
    solution = paper.rows().solve(goal, Method::automatic);
  }
  if (solution->answer) take(optimiser, std::move(*solution->answer), findings);
  return true;
}

// Newton's method on the price of weight, in the problem's integers. Where that stalls on a step of
// the curve, it tries just below the best so far, and now and then it halves what is left.
void find_by_budgets(Optimiser& optimiser, const Budget& budget, const ProfitTarget& target,
                     Findings& findings) {
  const ScaledForm& weights = optimiser.problem().weights();
  const Profits& profits = optimiser.problem().profits();
  Real profit = no_profit;  // the best within the latest budget
  const auto reaches_within = [&](const std::optional<Ceiling>& capacity) {
    Findings found;
    bool reaches = false;
    always_after([&] { reaches = optimiser.find_reaching({capacity}, target, found); },
                 [&] {
                   profit = found.answer ? profits.at_least({found.answer->profit}) : no_profit;
                   if (!optimiser.meets(found, target)) return;
                   findings.answer = std::move(found.answer);
                   findings.sets = std::move(found.sets);
                 });
    return reaches;
  };
  const auto below_best = [&] { return Ceiling{findings.answer.value().weight, true}; };

  if (!reaches_within(budget.capacity)) return;
  constexpr int rounds_per_halving = 6;  // Newton's method mostly ends sooner
  const Real wanted = profits.at_least(target);
  std::int64_t too_little = -1;
  std::int64_t most = weights.limit(below_best());  // that is still worth a try
  std::int64_t tried = most + 1;
  for (int round = 1, misses = 0; most > too_little; ++round) {
    const Real price = optimiser.prices().empty() ? 0 : optimiser.prices()[weight_resource];
    const Real guess = static_cast<Real>(tried) + (misses > 0 ? 2 : 1) * (wanted - profit) / price;
    const bool is_sane =
        price > 0 && guess > static_cast<Real>(too_little) && round % rounds_per_halving != 0;
    tried = misses > 1 ? most
            : is_sane  ? std::clamp(integer_bound(guess), too_little + 1, most)
                       : most - (most - too_little) / 2;
    misses = reaches_within(Ceiling{weights.value(tried)}) ? 0 : misses + 1;
    if (misses > 0) too_little = tried;
    if (misses == 0) tried = 1 + (most = std::min(weights.limit(below_best()), tried - 1));
  }
  // Rounded weights may hide a lighter answer within the last unit.
  while (!weights.is_exact() && reaches_within(below_best())) {
  }
}

}  // namespace

void find_lightest(Optimiser& optimiser, const Budget& budget, const ProfitTarget& target,
                   Findings& findings) {
  Problem& problem = optimiser.problem();
  const Instance* const instance = problem.instance_within(budget);
  if (instance != nullptr &&
      !(problem.is_exact() && problem.profits().are_plain() &&
        find_by_mirror(optimiser, *instance, problem.profits().at_least(target), findings)))
    find_by_budgets(optimiser, budget, target, findings);
  findings.is_proven = true;
}

}  // namespace tka::detail
