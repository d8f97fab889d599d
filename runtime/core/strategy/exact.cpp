#include "core/strategy/exact.hpp"

#include <algorithm>

#include "core/bound/by_bounds.hpp"
#include "core/bound/counts.hpp"
#include "core/bound/presolve.hpp"
#include "core/lists/by_lists.hpp"
#include "core/rows/short_rows.hpp"
#include "core/strategy/fallback.hpp"
#include "core/strategy/frontier.hpp"
#include "core/strategy/mirror.hpp"

namespace tka::detail {
namespace {

/// About what the next method would take, if short rows gave up.
double work_for_short_rows(const Instance& instance, const Plan& plan, const Goal& goal) {
  constexpr double to_start = 3e4;
  constexpr double a_vertex_presolved = 100;
  constexpr double a_vertex_in_a_graph = 700;
  constexpr double a_vertex_in_long_rows = 2000;
  const double a_vertex =
      !goal.is_plain() || instance.exact ? a_vertex_in_long_rows : a_vertex_in_a_graph;
  const double presolved = a_vertex_presolved * instance.vertices() + 20 * to_start;
  const double work = to_start + a_vertex * instance.vertices();
  return goal.is_plain() && is_worth_presolving(instance, plan) ? std::min(work, presolved) : work;
}

/// Bounds prove the incumbent, or else may leave a narrower instance that holds all that beats it.
std::optional<Instance> narrowed_by_bounds(const Instance& instance, const Plan& plan,
                                           Fallback& fallback, Incumbent& incumbent) {
  std::optional<Narrowed> narrowed;
  const auto narrow = [&] {
    if (is_worth_presolving(instance, plan))
      narrowed = presolved(instance, plan, incumbent, fallback.allowance());
    if (!narrowed && !incumbent.is_proven() && is_worth_pricing_counts(instance)) {
      narrowed = narrowed_by_pricing_counts(instance, incumbent, fallback.allowance());
    }
  };
  if (!fallback.is_spared_by(narrow) || incumbent.is_proven()) return {};
  BoundSolver bounds(narrowed ? narrowed->instance : instance, 0, incumbent, fallback.allowance());
  std::optional<Instance> rest;
  if (fallback.is_spared_by(
          [&] { bounds.solve(nullptr, narrowed ? narrowed->layer_test : std::nullopt); })) {
    incumbent.prove();
  } else if (narrowed && narrowed->layer_test) {
    rest = std::move(
        narrowed->instance);  // a graph of every layer would narrow it further, at great cost
  } else {
    fallback.is_spared_by([&] { rest = bounds.narrowed(); });
  }
  return rest;
}

Solution richest_by_bounds(const Instance& instance, const Strategy& strategy, Fallback& fallback,
                           Incumbent& incumbent) {
  strategy.context.stats.method = "bound";
  const std::optional<Instance> narrowed =
      narrowed_by_bounds(instance, strategy.plan, fallback, incumbent);
  if (incumbent.is_proven()) return {};
  return narrowed ? by_rows(*narrowed, incumbent.goal(), strategy,
                            incumbent.upper_bound().value_or(infinity))
                  : fallback.rows().solve(incumbent.goal(), Method::automatic);
}

Solution others_by_shortcut(const Instance& instance, const Strategy& strategy, Fallback& fallback,
                            Incumbent& incumbent) {
  const Goal& goal = incumbent.goal();
  Stats& stats = strategy.context.stats;
  Solution solution;
  const bool finished = fallback.is_spared_by([&] {
    const Extremes& extremes = fallback.extremes();
    if (goal.min_profit && !goal.frontier && extremes.max_weight < infinity) {
      stats.method = "bound";
      solve_mirrored(instance, extremes, *goal.min_profit, incumbent,
                     [&](const Instance& mirrored, Incumbent& in_mirror) {
                       BoundSolver(mirrored, 0, in_mirror, fallback.allowance()).solve();
                     });
    } else {
      stats.method = "lists";
      solution = solve_by_lists(instance, goal, false, fallback.allowance());
    }
  });
  return finished ? solution : fallback.rows().solve(goal, Method::automatic);
}

Solution by_the_quickest(const Instance& instance, const Strategy& strategy, Incumbent& incumbent) {
  const Goal& goal = incumbent.goal();
  const Extremes extremes = extremes_of(instance);
  if (strategy.index != Index::profit) {
    auto solution =
        solve_by_short_rows(instance, extremes, strategy.plan, goal,
                            work_for_short_rows(instance, strategy.plan, goal), strategy.context);
    if (solution) return std::move(*solution);
  }
  Fallback fallback(instance, extremes, goal, strategy);
  if (goal.frontier && !instance.exact)
    return frontier_by_bounds(instance, strategy, fallback, incumbent);
  return (goal.is_plain() ? richest_by_bounds : others_by_shortcut)(instance, strategy, fallback,
                                                                    incumbent);
}

Solution by_method(const Instance& instance, const Strategy& strategy, Incumbent& incumbent) {
  if (strategy.method == Method::automatic) return by_the_quickest(instance, strategy, incumbent);
  if (strategy.method == Method::standard) {
    strategy.context.stats.method = "standard";
    Allowance allowance(strategy.context, Allowance::unlimited);
    return solve_by_lists(instance, incumbent.goal(), true, allowance);
  }
  return by_rows(instance, incumbent.goal(), strategy, incumbent.upper_bound().value_or(infinity));
}

}  // namespace

Frontier<std::int64_t> solve_exactly(const Instance& instance, const Strategy& strategy,
                                     Incumbent& incumbent) {
  Solution solution = by_method(instance, strategy, incumbent);
  incumbent.conclude(std::move(solution.answer));
  return std::move(solution.frontier);
}

EachOptimum solve_each(const Instance& instance, Each each, const Tolerance& /*unused*/,
                       const Strategy& strategy) {
  Context& context = strategy.context;
  if (strategy.method == Method::standard) {
    Allowance allowance(context, Allowance::unlimited);
    return each_by_lists(instance, each, true, allowance);
  }
  // Rows for each vertex cost at least one solve that keeps whole rows.
  Fallback fallback(instance, extremes_of(instance), {.sets = false, .frontier = true}, strategy,
                    true);
  EachOptimum optimum;
  if (strategy.method == Method::automatic && fallback.is_spared_by([&] {
        optimum = each_by_lists(instance, each, false, fallback.allowance());
      })) {
    context.stats.method = "lists";
    return optimum;
  }
  return fallback.rows().each(each, strategy.method);
}

void find_first_answer(const Instance& instance, Context& context, Incumbent& incumbent) {
  Allowance allowance(context, Allowance::unlimited);
  if (is_worth_pricing_counts(instance)) {
    narrowed_by_pricing_counts(instance, incumbent, allowance);
  } else {
    BoundSolver(instance, 0, incumbent, allowance).find_first_answer();
  }
}

}  // namespace tka::detail
