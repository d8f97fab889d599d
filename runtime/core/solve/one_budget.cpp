#include "core/solve/one_budget.hpp"

#include <algorithm>
#include <new>

#include "core/solve/within_limits.hpp"
#include "core/strategy/idle_members.hpp"
#include "core/strategy/strategy.hpp"

namespace tka::detail {
namespace {

/// What a solve that was stopped with no answer may still spend on finding one.
constexpr double seconds_to_salvage = 0.2;

template <class Int>
BasicGoal<Int> goal_for(const BasicProblem<Int>& problem, const Options& options) {
  BasicGoal<Int> goal{!options.value_only, options.frontier};
  if (!options.min_profit) return goal;
  const Wide limit = problem.profits.limit(*options.min_profit, Rounding::up);
  if constexpr (IsWide<Int>) {
    goal.min_profit = limit;
  } else {
    goal.min_profit = limit.narrow().value_or(limit.sign() * infinity);
  }
  return goal;
}

/// Whether the options ask for an exact weight, or a profit, that no sum on these scales has.
template <class Int>
bool rules_out_all(const BasicProblem<Int>& problem, const Request& request,
                   const Options& options) {
  if (options.min_profit && !IsWide<Int> &&
      problem.profits.limit(*options.min_profit, Rounding::up) > infinity) {
    return true;
  }
  return options.exact_weight && request.capacity &&
         problem.weights.value(problem.instance.capacity) != Rational::of(*request.capacity);
}

template <class Int>
void solve_problem(BasicProblem<Int>& problem, const Request& request, const Options& options,
                   Context& context, Findings& findings) {
  BasicInstance<Int>& instance = problem.instance;
  instance.exact = options.exact_weight;
  const Strategy strategy{*request.program.plan, options.method, options.index, context};
  const Tolerance tolerance{options.epsilon, !problem.profits_are_whole, problem.profits};
  const bool has_states = instance.rules->states() > 0;
  const bool may_have_answer = has_states && !rules_out_all(problem, request, options);
  findings.profits_are_rounded = problem.profits_are_rounded || (IsWide<Int> && options.frontier);
  const auto totals_of = [&](const auto& sums) {
    return ExactTotals{problem.weights.value(sums.weight), problem.profits.value(sums.profit)};
  };

  BasicIncumbent<Int> incumbent(goal_for(problem, options));
  if (!may_have_answer) incumbent.prove();

  const bool finished = within_limits(findings, [&] {
    context.deadline.poll();
    if (may_have_answer || (has_states && options.frontier)) {
      BasicIncumbent<Int> ignored(incumbent.goal());
      for (const auto& point :
           optimise(instance, tolerance, strategy, may_have_answer ? incumbent : ignored)) {
        findings.frontier.push_back(totals_of(point));
      }
    }
    if (options.each != Each::none) {
      BasicEachOptimum<Int> optima(request.tree.size());
      if (may_have_answer) optima = solve_each(instance, options.each, tolerance, strategy);
      for (const auto& profit : optima) {
        findings.each.push_back(profit ? std::optional(problem.profits.number(*profit))
                                       : std::nullopt);
      }
    }
    if (!options.value_only) drop_idle_members(instance, context, incumbent);
  });
  if (!finished && !incumbent.answer() && !incumbent.is_proven() && !options.min_profit) {
    context.deadline.grant(seconds_to_salvage);
    within_limits(findings, [&] { find_first_answer(instance, context, incumbent); });
  }
  if (const auto& answer = incumbent.answer()) {
    findings.answer = totals_of(*answer);
    findings.sets = answer->sets;
  }
  findings.is_proven = incumbent.is_proven();
  if (const auto bound = incumbent.upper_bound()) findings.bound = problem.profits.value(*bound);
}

}  // namespace

void solve_one_budget(AnyProblem problem, const Request& request, const Options& options,
                      Context& context, Findings& findings) {
  std::visit([&](auto& own) { solve_problem(own, request, options, context, findings); }, problem);
}

}  // namespace tka::detail
