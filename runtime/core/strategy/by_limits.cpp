#include "core/strategy/by_limits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/strategy/idle_members.hpp"

namespace tka::detail {
namespace {

Real tolerance_for(const RealProfits& profits) {
  return profits.are_exact() ? 0 : rounding_tolerance;
}

bool have_the_same_numbers(const limits::Problem& problem, ChoiceId a, ChoiceId b) {
  return problem.profits[a] == problem.profits[b] &&
         std::ranges::equal(problem.uses_of(a), problem.uses_of(b)) &&
         std::ranges::equal(problem.factors_of(a), problem.factors_of(b)) &&
         std::ranges::equal(problem.scaled_profits_of(a), problem.scaled_profits_of(b));
}

}  // namespace

Weight weight_of(const LimitedProblem& problem, std::span<const Sets> sets) {
  Weight weight;
  const ResourceRow& row = problem.weights();
  for (const ChoiceId choice : problem.choices_of(sets)) {
    if (const auto term = row.term_of(choice)) {
      weight.count += row.counts()[*term];
      weight.exact += row.form().terms[*term].amount;
    }
  }
  return weight;
}

void find_richest(LimitSearches& searches, const Budget& budget, double epsilon,
                  Allowance& allowance, Findings& findings) {
  const RealProfits& profits = searches.problem().profits();
  const auto take_answer = [&](const BasicAnswer<Real>& answer) { findings.sets = answer.sets; };
  const auto take_bound = [&](Real bound) { findings.bound = profits.bound(bound); };
  limits::RealIncumbent incumbent({}, {take_answer, take_bound});
  const bool is_approximate = epsilon > 0 && profits.are_in_proportion();
  const Real aim = searches.optimise(
      budget, {.tolerance = tolerance_for(profits), .epsilon = is_approximate ? epsilon : 0},
      incumbent, allowance);
  const auto& answer = incumbent.answer();
  if (!answer) {
    findings = {.is_proven = true};
    return;
  }
  incumbent.tighten(profits.are_exact() ? aim - 1 : aim);
  const Real gap = incumbent.upper_bound().value_or(aim) - answer->profit;
  findings.is_proven = gap <= 2 * tolerance_for(profits) * std::abs(answer->profit) +
                                  std::numeric_limits<Real>::denorm_min() &&
                       profits.rounding_is_excused(answer->profit);
}

void find_any(LimitSearches& searches, const Budget& budget,
              const std::optional<Number>& min_profit, Allowance& allowance, Findings& findings) {
  limits::RealIncumbent incumbent;
  const Real wanted =
      min_profit ? searches.problem().profits().at_least(*min_profit) : limits::no_profit;
  searches.optimise(budget, {.min_profit = wanted, .any_answer_will_do = true}, incumbent,
                    allowance);
  const auto& answer = incumbent.answer();
  findings.is_proven = !answer;
  if (answer) findings.sets = answer->sets;
}

void find_lightest(LimitSearches& searches, const Budget& budget, const Number& min_profit,
                   Allowance& allowance, Findings& findings) {
  Weight best;
  const auto finds = [&](const Budget& smaller) {
    Findings attempt;
    find_any(searches, smaller, min_profit, allowance, attempt);
    if (!attempt.sets) return false;
    best = weight_of(searches.problem(), *attempt.sets);
    findings.sets = std::move(attempt.sets);
    return true;
  };
  if (finds(budget)) {
    for (std::int64_t too_little = -1; best.count - too_little > 1;) {
      const std::int64_t middle = too_little + (best.count - too_little) / 2;
      if (!finds({budget.capacity, false, middle})) too_little = middle;
    }
    while (!searches.problem().weights().is_exact() && finds({Ceiling{best.exact, true}})) {
    }
    const RealProfits& profits = searches.problem().profits();
    limits::RealIncumbent richest({}, {[&](const auto& answer) { findings.sets = answer.sets; }});
    searches.optimise(
        {Ceiling{best.exact}},
        {.tolerance = tolerance_for(profits), .min_profit = profits.at_least(min_profit)}, richest,
        allowance);
  }
  findings.is_proven = true;
}

void drop_idle_members(const LimitedProblem& problem, int telling_sets, Context& context,
                       std::vector<Sets>& sets) {
  if (!problem.is_exact()) return;  // equal counts could hide a difference
  const limits::Problem& numbers = problem.problem();
  const Choices& choices = *numbers.choices;
  const std::vector<ChoiceId> taken = problem.choices_of(sets);
  const auto shown = [&](Sets all) { return static_cast<Sets>(all & ((1U << telling_sets) - 1)); };
  const Instance alike = choices.instance<std::int64_t>(
      *numbers.tree, *numbers.rules, [&](Vertex vertex, ChoiceId id) {
        const bool is_alike =
            vertex == choices.top() || have_the_same_numbers(numbers, id, taken[vertex]);
        const Option option{0, 0, choices.letters[id].key, shown(choices.letters[id].sets), false};
        return is_alike ? std::optional(option) : std::nullopt;
      });
  std::ranges::transform(sets, sets.begin(), shown);
  Incumbent tidied;
  tidied.offer({0, 0, sets});
  drop_idle_members(alike, context, tidied);
  if (const auto& answer = tidied.answer()) sets = answer->sets;
}

}  // namespace tka::detail
