#include "core/strategy/exact.hpp"

#include "core/bound/by_bounds.hpp"
#include "core/bound/counts.hpp"
#include "core/lists/by_lists.hpp"
#include "core/rows/by_rows.hpp"
#include "core/strategy/mirror.hpp"
#include "core/strategy/shortcut.hpp"

namespace tka::detail {
namespace {

constexpr double share_for_shortcuts = 0.2;  // of the work of rows
constexpr double work_always_allowed = 5e6;
constexpr double work_a_vertex_for_bounds = 500;

/// Rows whose cost is looked into only when a shortcut needs to know it.
class Fallback {
 public:
  Fallback(const Instance& instance, const Goal& goal, const Strategy& strategy,
           bool for_each = false)
      : rows(instance, strategy.plan, strategy.index, infinity, for_each, strategy.context),
        allowance(
            strategy.context, work_always_allowed + share_for_shortcuts * rows.min_work(),
            [this, goal] { return work_always_allowed + share_for_shortcuts * rows.work(goal); }) {}

  template <class Attempt>
  bool is_spared_by(Attempt attempt) const {
    return shortcut_finishes(allowance, attempt, [&] { return rows.is_possible(); });
  }

  RowSolver rows;
  Allowance allowance;
};

/// Bounds prove the incumbent, or else may leave a narrower instance that holds all that beats it.
std::optional<Instance> narrowed_by_bounds(const Instance& instance, Fallback& fallback,
                                           Incumbent& incumbent) {
  std::optional<Instance> narrowed;
  const auto price_counts = [&] {
    narrowed = narrowed_by_pricing_counts(instance, incumbent, fallback.allowance);
  };
  if (is_worth_pricing_counts(instance) && !(fallback.is_spared_by(price_counts) && narrowed)) {
    return {};
  }
  BoundSolver bounds(narrowed ? *narrowed : instance, 0, incumbent, fallback.allowance);
  if (fallback.is_spared_by([&] { bounds.solve(); })) {
    incumbent.prove();
  } else {
    fallback.is_spared_by([&] { narrowed = bounds.narrowed(); });
  }
  return narrowed;
}

Solution by_rows(const Instance& instance, Method method, const Strategy& strategy,
                 const Incumbent& incumbent) {
  return RowSolver(instance, strategy.plan, strategy.index,
                   incumbent.upper_bound().value_or(infinity), false, strategy.context)
      .solve(incumbent.goal(), method);
}

Solution richest_by_bounds(const Instance& instance, const Strategy& strategy,
                           Incumbent& incumbent) {
  Fallback fallback(instance, incumbent.goal(), strategy);
  std::optional<Instance> narrowed;
  // Building the graph and pricing it must fit in the share for shortcuts, or there is no use
  // trying.
  const double work_for_bounds = work_a_vertex_for_bounds * instance.vertices();
  if (!fallback.rows.is_surely_within((work_for_bounds - work_always_allowed) /
                                      share_for_shortcuts)) {
    strategy.context.stats.method = "bound";
    narrowed = narrowed_by_bounds(instance, fallback, incumbent);
    if (incumbent.is_proven()) return {};
  }
  strategy.context.stats.method = "hlrec";
  return narrowed ? by_rows(*narrowed, Method::hlrec, strategy, incumbent)
                  : fallback.rows.solve(incumbent.goal(), Method::hlrec);
}

Solution others_by_shortcut(const Instance& instance, const Strategy& strategy,
                            Incumbent& incumbent) {
  const Goal& goal = incumbent.goal();
  Stats& stats = strategy.context.stats;
  Fallback fallback(instance, goal, strategy);
  Solution solution;
  const bool finished = fallback.is_spared_by([&] {
    const Extremes& extremes = fallback.rows.extremes();
    if (goal.min_profit && !goal.frontier && extremes.max_weight < infinity) {
      stats.method = "bound";
      solve_mirrored(instance, extremes, *goal.min_profit, incumbent,
                     [&](const Instance& mirrored, Incumbent& in_mirror) {
                       BoundSolver(mirrored, 0, in_mirror, fallback.allowance).solve();
                     });
    } else {
      stats.method = "lists";
      solution = solve_by_lists(instance, goal, false, fallback.allowance);
    }
  });
  if (finished) return solution;
  stats.method = "hlrec";
  return fallback.rows.solve(goal, Method::hlrec);
}

Solution by_method(const Instance& instance, const Strategy& strategy, Incumbent& incumbent) {
  if (strategy.method == Method::automatic) {
    return (incumbent.goal().is_plain() ? richest_by_bounds : others_by_shortcut)(
        instance, strategy, incumbent);
  }
  if (strategy.method == Method::standard) {
    strategy.context.stats.method = "standard";
    Allowance allowance(strategy.context, Allowance::unlimited);
    return solve_by_lists(instance, incumbent.goal(), true, allowance);
  }
  strategy.context.stats.method = strategy.method == Method::rec ? "rec" : "hlrec";
  return by_rows(instance, strategy.method, strategy, incumbent);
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
  Fallback fallback(instance, {.sets = false, .frontier = true}, strategy, true);
  EachOptimum optimum;
  if (strategy.method == Method::automatic && fallback.is_spared_by([&] {
        optimum = each_by_lists(instance, each, false, fallback.allowance);
      })) {
    context.stats.method = "lists";
    return optimum;
  }
  context.stats.method = "hlrec";
  return fallback.rows.each(each);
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
