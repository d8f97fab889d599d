#include "core/query/exact.hpp"

#include <algorithm>

#include "core/paper/by_lists.hpp"
#include "core/query/fallback.hpp"
#include "core/query/frontier.hpp"
#include "core/query/mirror.hpp"
#include "core/rows/short_rows.hpp"
#include "core/search/by_bounds.hpp"
#include "core/search/tree_fixing.hpp"

namespace tka::detail {
namespace {

/// About what the next method would take, if short rows gave up.
double work_for_short_rows(const Instance& instance, const Strategy& strategy, const Goal& goal) {
  constexpr double to_start = 3e4;
  constexpr double a_vertex_presolved = 100;
  constexpr double a_vertex_in_a_graph = 700;
  constexpr double a_vertex_in_long_rows = 2000;
  const double a_vertex =
      !goal.is_plain() || instance.exact ? a_vertex_in_long_rows : a_vertex_in_a_graph;
  const double presolved = a_vertex_presolved * instance.vertices() + 20 * to_start;
  const double work = to_start + a_vertex * instance.vertices();
  return goal.is_plain() && is_worth_fixing_on_the_tree(instance, strategy.plan, strategy.context)
             ? std::min(work, presolved)
             : work;
}

/// Bounds prove the incumbent, or else may leave a narrower instance that holds all that beats it.
std::optional<Instance> narrowed_by_bounds(const Instance& instance, const Strategy& strategy,
                                           Fallback& fallback, Incumbent& incumbent) {
  std::optional<Narrowed> narrowed;
  const auto fix = [&] {
    if (is_worth_fixing_on_the_tree(instance, strategy.plan, strategy.context))
      narrowed = fixed_on_the_tree(instance, strategy.plan, incumbent, fallback.allowance());
  };
  if (!fallback.try_shortcut(fix) || incumbent.is_proven()) return {};

  const Instance& open = narrowed ? narrowed->instance : instance;
  const BoundOptions options{.weight_price = narrowed ? narrowed->weight_price : 0};
  if (fallback.try_shortcut(
          [&] { solve_by_bounds(open, options, incumbent, fallback.allowance()); }) ||
      !incumbent.answer())
    return {};
  // A few more passes save rows much more than they cost.
  Allowance allowance(strategy.context, fallback.allowance().spent());
  std::optional<Instance> rest;
  shortcut_finishes(
      allowance, [&] { rest = open.only(options_that_reach(open, incumbent.aim(), allowance)); },
      [] { return true; });
  return rest || !narrowed ? rest : std::move(narrowed->instance);
}

Solution richest_by_bounds(const Instance& instance, const Strategy& strategy, Fallback& fallback,
                           Incumbent& incumbent) {
  strategy.context.stats.method = "bound";
  const std::optional<Instance> narrowed =
      narrowed_by_bounds(instance, strategy, fallback, incumbent);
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
  const bool finished = fallback.try_shortcut([&] {
    const Extremes& extremes = fallback.extremes();
    if (goal.min_profit && !goal.frontier &&
        extremes.max_profit - extremes.min_profit <= max_total_weight) {
      stats.method = "bound";
      solve_mirrored(instance, extremes, *goal.min_profit, incumbent,
                     [&](const Instance& mirrored, Incumbent& in_mirror) {
                       solve_by_bounds(mirrored, {}, in_mirror, fallback.allowance());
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
  if (strategy.index != Index::profit && strategy.context.may_use(Technique::short_rows)) {
    auto solution =
        solve_by_short_rows(instance, extremes, strategy.plan, goal,
                            work_for_short_rows(instance, strategy, goal), strategy.context);
    if (solution) {
      strategy.context.count(Technique::short_rows);
      return std::move(*solution);
    }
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
  if (strategy.method == Method::automatic && fallback.try_shortcut([&] {
        optimum = each_by_lists(instance, each, false, fallback.allowance());
      })) {
    context.stats.method = "lists";
    return optimum;
  }
  return fallback.rows().each(each, strategy.method);
}

void find_first_answer(const Instance& instance, Context& context, Incumbent& incumbent) {
  Allowance allowance(context, Allowance::unlimited);
  solve_by_bounds(instance, {.root_only = true}, incumbent, allowance);
}

}  // namespace tka::detail
