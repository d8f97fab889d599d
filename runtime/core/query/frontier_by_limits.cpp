#include "core/query/frontier_by_limits.hpp"

#include <algorithm>
#include <cmath>

#include "core/query/by_limits.hpp"

namespace tka::detail {
namespace {

/// A deeper line gives more points at once, but its lists grow exponentially. So it goes down while
/// they cost less than this many times the search for the top of the segment.
constexpr double work_a_segment = 3;
/// Of the mean profit of a vertex.
constexpr Real first_depth = 0.02L;
/// Profits that are not exact and differ by less than this share are one profit.
constexpr Real same_profit = 1e-14L;

/// The undominated, by falling weight.
std::vector<Found> staircase_of(std::vector<Found> answers) {
  std::ranges::sort(answers, lighter);
  std::vector<Found> steps;
  for (const Found& answer : answers) {
    if (steps.empty() || answer.profit > steps.back().profit) steps.push_back(answer);
  }
  std::ranges::reverse(steps);
  return steps;
}

}  // namespace

void frontier_by_limits(LimitSearches& searches, const std::optional<Ceiling>& capacity,
                        Allowance& allowance, Findings& findings) {
  const LimitedProblem& problem = searches.problem();
  const RealProfits& profits = problem.profits();
  const Real noise = profits.are_exact() || profits.are_whole() ? 0 : same_profit;
  std::vector<ExactTotals> frontier;  // by falling weight
  const auto add = [&](const ExactTotals& point) {
    while (!frontier.empty() &&
           (frontier.back().profit - point.profit).real() <= noise * std::abs(point.profit.real()))
      frontier.pop_back();
    frontier.push_back(point);
  };

  Real depth = 0;  // of the line, below the top of the segment
  for (Budget budget{capacity}; budget.max_count >= 0;) {
    RealIncumbent top;
    const double start = allowance.spent();
    searches.optimise(budget, {.tolerance = noise}, top, allowance);
    const auto& answer = top.answer();
    if (!answer) break;
    Findings point;
    take_answer(problem, *answer, point);
    const bool is_in_doubt = !profits.error_is_negligible(answer->profit);
    if (is_in_doubt && !settle_exactly(searches, budget, allowance, point))
      findings.is_proven = false;
    ExactTotals totals = point.answer.value();
    if (is_in_doubt && !profits.are_whole()) totals.profit = totals.profit.to_digits(15);
    add(totals);
    const Weight weight = weight_of(problem, point.sets);
    if (is_in_doubt || !problem.weights().is_exact()) {  // rounding could disorder a staircase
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
    for (const Found& step : staircase_of(searches.enumerate(budget, price, level, allowance))) {
      if (step.profit + price * static_cast<Real>(highest - budget.max_count) < level) break;
      if (!profits.error_is_negligible(step.profit)) break;
      add({problem.weights().value(step.weight), profits.value(step.profit)});
      budget.max_count = step.weight - 1;
    }
    depth *= allowance.spent() - start < (1 + work_a_segment) * work_for_top ? 1.3 : 0.8;
  }
  findings.frontier.assign(frontier.rbegin(), frontier.rend());
}

}  // namespace tka::detail
