#include "core/query/one_budget.hpp"

#include <algorithm>
#include <new>

#include "core/query/idle_members.hpp"
#include "core/query/strategy.hpp"
#include "core/query/within_limits.hpp"

namespace tka::detail {
namespace {

/// What a solve that was stopped with no answer may still spend on finding one.
constexpr double seconds_to_salvage = 0.2;
/// Of a total of rounded profits: as many as any other quotient is printed with.
constexpr int digits_of_a_rounded_total = 17;

template <class Int>
BasicGoal<Int> goal_for(const BasicProblem<Int>& problem, const Question& question) {
  BasicGoal<Int> goal{question.wants_sets, question.options.frontier};
  if (!question.options.min_profit) return goal;
  const Wide limit = problem.profits.limit(*question.options.min_profit, Rounding::up);
  if constexpr (IsWide<Int>) {
    goal.min_profit = limit;
  } else {
    goal.min_profit = limit.narrow().value_or(limit.sign() * infinity);
  }
  return goal;
}

/// Whether the options ask for an exact weight, or a profit, that no sum on these scales has.
template <class Int>
bool rules_out_all(const BasicProblem<Int>& problem, const Question& question) {
  if (question.options.min_profit && !IsWide<Int> &&
      problem.profits.limit(*question.options.min_profit, Rounding::up) > infinity) {
    return true;
  }
  return question.options.exact_weight && question.capacity &&
         problem.weights.value(problem.instance.capacity) != Rational::of(*question.capacity);
}

template <class Int>
void solve_problem(BasicProblem<Int>& problem, const Question& question, Context& context,
                   Findings& findings) {
  BasicInstance<Int>& instance = problem.instance;
  instance.exact = question.options.exact_weight;
  const Strategy strategy{*question.program.plan, question.options.method, question.options.index,
                          context};
  const Tolerance tolerance{question.options.epsilon, !problem.profits_are_whole, problem.profits};
  const bool has_states = instance.rules->states() > 0;
  const bool may_have_answer = has_states && !rules_out_all(problem, question);
  findings.profits_are_rounded =
      problem.profits_are_rounded || (IsWide<Int> && question.options.frontier);
  const auto profit_of = [&](const Int& sum) {
    const Rational profit = problem.profits.value(sum);
    return problem.profits_are_rounded ? profit.to_digits(digits_of_a_rounded_total) : profit;
  };
  const auto totals_of = [&](const auto& sums) {
    return ExactTotals{problem.weights.value(sums.weight), profit_of(sums.profit)};
  };

  BasicIncumbent<Int> incumbent(goal_for(problem, question));
  if (!may_have_answer) incumbent.prove();

  const bool finished = within_limits(findings, [&] {
    context.deadline.poll();
    if (may_have_answer || (has_states && question.options.frontier)) {
      BasicIncumbent<Int> ignored(incumbent.goal());
      for (const auto& point :
           optimise(instance, tolerance, strategy, may_have_answer ? incumbent : ignored)) {
        ExactTotals totals = totals_of(point);
        if (!problem.profits_are_rounded || findings.frontier.empty() ||
            totals.profit > findings.frontier.back().profit)
          findings.frontier.push_back(std::move(totals));
      }
    }
    if (question.each != Each::none) {
      BasicEachOptimum<Int> optima(static_cast<std::size_t>(instance.vertices()));
      if (may_have_answer) optima = solve_each(instance, question.each, tolerance, strategy);
      for (const auto& profit : optima) {
        findings.each.push_back(profit ? std::optional(profit_of(*profit).number()) : std::nullopt);
      }
    }
    if (question.wants_sets) drop_idle_members(instance, context, incumbent);
  });
  if (!finished && !incumbent.answer() && !incumbent.is_proven() && !question.options.min_profit) {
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

void solve_one_budget(AnyProblem problem, const Question& question, Context& context,
                      Findings& findings) {
  std::visit([&](auto& own) { solve_problem(own, question, context, findings); }, problem);
}

}  // namespace tka::detail
