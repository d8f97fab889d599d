#include "core/bound/by_bounds.hpp"
#include "core/bound/counts.hpp"
#include "core/lists/by_lists.hpp"
#include "core/rows/by_rows.hpp"
#include "core/strategy/strategy.hpp"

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
      : rows(instance, strategy.plan, strategy.index, most, for_each, strategy.governor),
        allowance(
            strategy.governor, work_always_allowed + share_for_shortcuts * rows.least_work(),
            [this, goal] { return work_always_allowed + share_for_shortcuts * rows.work(goal); }) {}

  RowSolver rows;
  Allowance allowance;
};

/// Whether the attempt finished. One that runs out of memory gives way too, unless nothing can
/// follow.
template <class Attempt>
bool finishes(const RowSolver& fallback, Attempt attempt) {
  try {
    attempt();
    return true;
  } catch (const Exhausted&) {
    return false;
  } catch (const Interrupted& interrupted) {
    if (interrupted.limit != Limit::memory || !fallback.is_possible()) throw;
    return false;
  }
}

/// Narrows `open` to what bounds cannot settle. Whether nothing is left.
bool narrows_to_nothing(const Instance*& open, std::optional<Instance>& narrowed,
                        Fallback& fallback, Findings& findings) {
  if (is_worth_pricing_counts(*open)) {
    if (!finishes(fallback.rows, [&] {
          narrowed = narrowed_by_pricing_counts(*open, fallback.allowance, findings);
        })) {
      return false;
    }
    if (!narrowed) return true;
    open = &*narrowed;
  }
  BoundSolver bounds(*open, 0, fallback.allowance);
  bool finished = false;
  try {
    finished = finishes(fallback.rows, [&] { bounds.solve(); });
  } catch (...) {
    improve(findings, bounds.findings());
    throw;
  }
  improve(findings, bounds.findings());
  if (!finished && finishes(fallback.rows, [&] { narrowed = bounds.narrowed(); }))
    open = &*narrowed;
  return finished;
}

void richest_by_bounds(const Instance& instance, const Goal& goal, const Strategy& strategy,
                       Findings& findings) {
  const Instance* open = &instance;
  std::optional<Instance> narrowed;
  Fallback fallback(instance, goal, strategy);
  // Building the graph and pricing it must fit in the share for shortcuts, or there is no use
  // trying.
  const double least_for_bounds = work_a_vertex_for_bounds * instance.vertices();
  if (!fallback.rows.is_surely_within((least_for_bounds - work_always_allowed) /
                                      share_for_shortcuts)) {
    strategy.governor.stats.method = "bound";
    if (narrows_to_nothing(open, narrowed, fallback, findings)) return;
  }
  strategy.governor.stats.method = "hlrec";
  if (open == &instance) return improve(findings, fallback.rows.solve(goal, Method::hlrec));
  RowSolver rows(*open, strategy.plan, strategy.index, findings.bound, false, strategy.governor);
  improve(findings, rows.solve(goal, Method::hlrec));
}

/// The lightest answer that earns enough is the richest one of a mirrored instance, where an option
/// weighs the profit that it forgoes and earns its weight, negated.
Findings lightest_by_bounds(const Instance& instance, const Extremes& extremes,
                            std::int64_t min_profit, Allowance& allowance) {
  if (min_profit > extremes.max_profit) return {};
  const std::int64_t may_forgo = extremes.max_profit - std::max(min_profit, extremes.min_profit);
  Instance mirrored = instance.changed([&](Node node, Option& option) {
    option.weight =
        extremes_at(instance, node).max_profit - std::exchange(option.profit, -option.weight);
    return option.weight <= may_forgo;
  });
  mirrored.capacity = may_forgo;
  BoundSolver bounds(mirrored, 0, allowance);
  bounds.solve();
  const Findings found = bounds.findings();
  if (!found.answer || -found.answer->profit > instance.capacity) return {};
  return {answer_for(instance, found.answer->sets), most, {}};
}

void others_by_shortcut(const Instance& instance, const Goal& goal, const Strategy& strategy,
                        Findings& findings) {
  Stats& stats = strategy.governor.stats;
  Fallback fallback(instance, goal, strategy);
  const bool finished = finishes(fallback.rows, [&] {
    const Extremes extremes = extremes_of(instance);
    if (goal.min_profit && !goal.frontier && extremes.max_weight < most) {
      stats.method = "bound";
      findings = lightest_by_bounds(instance, extremes, *goal.min_profit, fallback.allowance);
    } else {
      stats.method = "lists";
      findings = solve_by_lists(instance, goal, false, fallback.allowance);
    }
  });
  if (finished) return;
  stats.method = "hlrec";
  findings = fallback.rows.solve(goal, Method::hlrec);
}

const char* name_of(Method method) {
  return method == Method::standard ? "standard" : method == Method::rec ? "rec" : "hlrec";
}

}  // namespace

void solve_exactly(const Instance& instance, const Goal& goal, const Strategy& strategy,
                   Findings& findings) {
  Governor& governor = strategy.governor;
  governor.stats.method = name_of(strategy.method);
  if (strategy.method == Method::automatic) {
    (goal.is_plain() ? richest_by_bounds : others_by_shortcut)(instance, goal, strategy, findings);
  } else if (strategy.method == Method::standard) {
    Allowance allowance(governor, Allowance::unlimited);
    findings = solve_by_lists(instance, goal, true, allowance);
  } else {
    RowSolver rows(instance, strategy.plan, strategy.index, findings.bound, false, governor);
    findings = rows.solve(goal, strategy.method);
  }
  findings.bound = findings.answer ? findings.answer->profit : least;
}

EachOptimum solve_each(const Instance& instance, Each each, const Strategy& strategy) {
  Governor& governor = strategy.governor;
  if (strategy.method == Method::standard) {
    Allowance allowance(governor, Allowance::unlimited);
    return each_by_lists(instance, each, true, allowance);
  }
  // Rows for each vertex cost at least one solve that keeps whole rows.
  Fallback fallback(instance, {.sets = false, .frontier = true, .min_profit = {}}, strategy, true);
  EachOptimum optimum;
  if (strategy.method == Method::automatic && finishes(fallback.rows, [&] {
        optimum = each_by_lists(instance, each, false, fallback.allowance);
      })) {
    governor.stats.method = "lists";
    return optimum;
  }
  governor.stats.method = "hlrec";
  return fallback.rows.each(each);
}

}  // namespace tka::detail
