#include "core/query/frontier.hpp"

#include <algorithm>
#include <string>

#include "core/paper/by_lists.hpp"
#include "core/query/curve.hpp"
#include "core/query/exact.hpp"

namespace tka::detail {
namespace {

Instance with_capacity(const Instance& instance, std::int64_t capacity) {
  Instance smaller =
      instance.changed([&](Node, const Option& option) { return option.weight <= capacity; });
  smaller.capacity = capacity;
  return smaller;
}

Frontier<std::int64_t> curve_by_bounds(const Instance& instance, double epsilon,
                                       const Strategy& strategy, Fallback& fallback) {
  UpperCurve upper{{}, instance.capacity};
  strategy.context.stats.method = "bound";
  if (strategy.context.may_use(Technique::curve_by_segments))
    fallback.try_shortcut([&] { trace_curve(instance, epsilon, upper, fallback.allowance()); });
  Frontier<std::int64_t> curve;
  if (upper.rest >= 0) {
    const Instance lower = with_capacity(instance, upper.rest);
    const Goal goal{.sets = false, .frontier = true};
    const auto by_lists = [&] {
      strategy.context.stats.method = "lists";
      curve = solve_by_lists(lower, goal, false, fallback.allowance()).frontier;
    };
    if (fallback.rows().may_be_sparse() || !fallback.try_shortcut(by_lists)) {
      const bool is_bounded = !upper.points.empty() && epsilon == 0;
      curve = by_rows(lower, goal, strategy, is_bounded ? upper.points.back().profit : infinity,
                      epsilon)
                  .frontier;
    }
  }
  curve.insert(curve.end(), upper.points.rbegin(), upper.points.rend());
  return curve;
}

}  // namespace

Solution frontier_by_bounds(const Instance& instance, const Strategy& strategy, Fallback& fallback,
                            Incumbent& incumbent) {
  const Goal& goal = incumbent.goal();
  Solution solution{{}, curve_by_bounds(instance, 0, strategy, fallback)};
  const Frontier<std::int64_t>& curve = solution.frontier;
  const auto best = goal.min_profit
                        ? std::ranges::lower_bound(curve, *goal.min_profit, {}, &Sums::profit)
                        : curve.end() - (curve.empty() ? 0 : 1);
  if (best == curve.end()) return solution;
  solution.answer = {best->weight, best->profit, {}};
  if (!goal.sets) return solution;
  const std::string method = strategy.context.stats.method;
  Incumbent at_point;
  at_point.tighten(best->profit);
  solve_exactly(with_capacity(instance, best->weight), strategy, at_point);
  solution.answer = at_point.answer();
  strategy.context.stats.method = method;
  return solution;
}

Frontier<std::int64_t> frontier_within(const Instance& instance, double epsilon,
                                       const Strategy& strategy) {
  const Goal goal{.sets = false, .frontier = true};
  if (strategy.method != Method::automatic || instance.exact) {
    Incumbent unused(goal);
    return solve_exactly(instance, strategy, unused);
  }
  Fallback fallback(instance, extremes_of(instance), goal, strategy);
  return curve_by_bounds(instance, epsilon, strategy, fallback);
}

}  // namespace tka::detail
