// The FPTAS.

#include <algorithm>

#include "core/control/shortcut.hpp"
#include "core/graph/option_graph.hpp"
#include "core/query/exact.hpp"
#include "core/query/frontier.hpp"
#include "core/search/by_bounds.hpp"

namespace tka::detail {
namespace {

std::int64_t floor_divide(std::int64_t value, std::int64_t by) {
  return value / by - (value % by < 0 ? 1 : 0);
}

bool always() { return true; }

/// Whether the bounds alone come near enough, with work in proportion to the tree.
bool settles_by_bounds(const Instance& instance, double epsilon, const Strategy& strategy,
                       Incumbent& incumbent) {
  const bool may_prune = strategy.method == Method::automatic;
  const double work = 1e7 + 2e4 * static_cast<double>(instance.options.size());
  Allowance allowance(strategy.context, may_prune ? work : Allowance::unlimited);

  strategy.context.stats.method = "bound";
  const bool finished = shortcut_finishes(
      allowance,
      [&] {
        solve_by_bounds(instance, {epsilon, !may_prune}, incumbent, allowance);
      },
      always);
  return (finished && may_prune) || (incumbent.is_proven() && !incumbent.answer());
}

// Counting profits in a unit of epsilon / n of a profit that some answer reaches loses at most
// epsilon of the optimum. Without negative profits, the richest option that any answer takes is
// such a profit, and at least 1 / n of the optimum: so rows by profit have at most about n^2 /
// epsilon cells. With them the guarantee holds but not the time, and an optimum that is not
// positive is found exactly.
void solve_approximately(const Instance& instance, double epsilon, const Strategy& strategy,
                         Incumbent& incumbent) {
  if (settles_by_bounds(instance, epsilon, strategy, incumbent)) return;
  std::int64_t reached = incumbent.answer() ? incumbent.answer()->profit : 0;
  std::optional<Instance> narrowed;  // without it, the unit is only finer than need be
  Allowance allowance(strategy.context, Allowance::unlimited);
  shortcut_finishes(
      allowance, [&] { narrowed = without_unusable_options(instance, allowance); }, always);
  const Instance& usable = narrowed ? *narrowed : instance;
  if (narrowed && extremes_of(usable).losses == 0 && !instance.exact) {
    for (const Option& option : usable.options) reached = std::max(reached, option.profit);
  }
  const std::int64_t n = std::max<std::int64_t>(instance.vertices(), 1);
  const std::int64_t unit = std::max<std::int64_t>(
      1, integer_bound(epsilon * (1 - 0x1p-40) * static_cast<double>(reached) /
                       static_cast<double>(n)));
  const Instance coarse = usable.changed([&](Node, Option& option) {
    option.profit = floor_divide(option.profit, unit);
    return true;
  });

  const auto take_answer = [&](const Answer& answer) {
    incumbent.offer(answer_for(instance, answer.sets));
  };
  const auto take_bound = [&](std::int64_t bound) {
    const Wide with_losses = Wide(bound) * unit + Wide(unit - 1) * n;
    if (const auto fits = with_losses.narrow()) incumbent.tighten(*fits);
  };
  Incumbent in_units({}, {take_answer, take_bound});
  if (const auto bound = incumbent.upper_bound()) in_units.tighten(floor_divide(*bound, unit));
  solve_exactly(coarse, strategy, in_units);
  if (!in_units.answer()) incumbent.prove();
}

}  // namespace

Frontier<std::int64_t> optimise(const Instance& instance, const Tolerance& tolerance,
                                const Strategy& strategy, Incumbent& incumbent) {
  if (tolerance.epsilon > 0 && incumbent.goal().frontier) {
    if (tolerance.is_distorted()) return solve_exactly(instance, strategy, incumbent);
    Incumbent richest({}, {[&](const Answer& answer) { incumbent.offer(answer); },
                           [&](std::int64_t bound) { incumbent.tighten(bound); }});
    solve_approximately(instance, tolerance.epsilon, strategy, richest);
    if (richest.is_proven()) incumbent.prove();
    return frontier_within(instance, tolerance.epsilon / 2,
                           strategy);  // the caller thins it by the rest
  }
  if (tolerance.epsilon > 0) {
    solve_approximately(instance, tolerance.for_search(), strategy, incumbent);
    const auto& answer = incumbent.answer();
    const auto bound = incumbent.upper_bound();
    if (!tolerance.is_distorted() || !answer || (bound && tolerance.is_met(answer->profit, *bound)))
      return {};
  }
  return solve_exactly(instance, strategy, incumbent);
}

}  // namespace tka::detail
