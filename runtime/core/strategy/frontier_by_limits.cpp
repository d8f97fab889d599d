#include "core/strategy/frontier_by_limits.hpp"

#include <algorithm>
#include <cmath>

#include "core/strategy/by_limits.hpp"

namespace tka::detail {
namespace {

/// A deeper line gives more points at once, but its lists grow exponentially. So it goes down while
/// they cost less than this many times the search for the top of the stretch.
constexpr double work_a_stretch = 3;
/// Of the mean profit of a vertex.
constexpr Real first_depth = 0.02L;
/// Profits that are not exact and differ by less than this share are one profit.
constexpr Real same_profit = 1e-14L;

/// The undominated, by falling weight.
std::vector<limits::Found> staircase_of(std::vector<limits::Found> answers) {
  std::ranges::sort(answers, lighter);
  std::vector<limits::Found> steps;
  for (const limits::Found& answer : answers) {
    if (steps.empty() || answer.profit > steps.back().profit) steps.push_back(answer);
  }
  std::ranges::reverse(steps);
  return steps;
}

}  // namespace

std::vector<Totals> frontier_by_limits(LimitSearches& searches,
                                       const std::optional<Ceiling>& capacity,
                                       Allowance& allowance) {
  const LimitedProblem& problem = searches.problem();
  const bool has_exact_profits = problem.profits().are_exact();
  std::vector<Totals> frontier;  // by falling weight
  Real last_profit = 0;
  const auto add = [&](const Number& weight, Real profit) {
    const Real noise = has_exact_profits ? 0 : same_profit * std::abs(profit);
    if (!frontier.empty() && last_profit <= profit + noise) frontier.pop_back();
    frontier.push_back({weight, problem.profits().number(last_profit = profit)});
  };

  Real depth = 0;  // of the line, below the top of the stretch
  for (Budget budget{capacity}; budget.max_count >= 0;) {
    limits::RealIncumbent top;
    const double start = allowance.spent();
    searches.optimise(budget, {.tolerance = has_exact_profits ? 0 : same_profit}, top, allowance);
    const auto& answer = top.answer();
    if (!answer) break;
    const Weight weight = weight_of(problem, answer->sets);
    add(weight.exact.number(), answer->profit);
    if (!problem.weights().is_exact()) {  // rounded weights cannot order a staircase
      budget.capacity = Ceiling{weight.exact, true};
      continue;
    }

    const double price = searches.budget_price();
    const double work_for_top = allowance.spent() - start;
    if (depth == 0)
      depth = first_depth * std::abs(answer->profit) / static_cast<Real>(answer->sets.size() + 1);
    const Real level = answer->profit - depth;
    budget.max_count = weight.count - 1;
    const std::int64_t highest = budget.max_count;
    for (const limits::Found& step :
         staircase_of(searches.enumerate(budget, price, level, allowance))) {
      if (step.profit + price * static_cast<Real>(highest - budget.max_count) < level) break;
      add(problem.weights().number(step.weight), step.profit);
      budget.max_count = step.weight - 1;
    }
    depth *= allowance.spent() - start < (1 + work_a_stretch) * work_for_top ? 1.3 : 0.8;
  }
  std::ranges::reverse(frontier);
  return frontier;
}

}  // namespace tka::detail
