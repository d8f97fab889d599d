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

void find_lightest(LimitSearches& searches, const Budget& budget, Real wanted, Allowance& allowance,
                   Findings& findings) {
  const RealProfits& profits = searches.problem().profits();
  Weight best;
  const auto take = [&](const BasicAnswer<Real>& answer) {
    if (answer.profit < wanted) return;
    Weight weight = weight_of(searches.problem(), answer.sets);
    if (findings.sets && weight.exact > best.exact) return;
    best = std::move(weight);
    findings.sets = answer.sets;
  };
  // The best profit within a budget. It is at least the minimum exactly when any answer's is.
  const auto richest_within = [&](const Budget& smaller) {
    limits::RealIncumbent incumbent({}, {take});
    const Real aim =
        searches.optimise(smaller, {.tolerance = tolerance_for(profits)}, incumbent, allowance);
    const auto& answer = incumbent.answer();
    if (answer && answer->profit < wanted && aim > wanted)
      searches.optimise(smaller, {.min_profit = wanted}, incumbent, allowance);
    if (!answer) return limits::no_profit;
    return answer->profit;
  };

  Real profit = richest_within(budget);
  // Newton's method on the price of weight. Where that stalls on a step of the curve, it tries just
  // below the best so far, and now and then it halves what is left.
  std::int64_t too_little = -1;
  std::int64_t tried = best.count;
  for (int round = 1, misses = 0; findings.sets && best.count - too_little > 1; ++round) {
    const Real guess = static_cast<Real>(tried) +
                       (misses > 0 ? 2 : 1) * (wanted - profit) / searches.budget_price();
    const bool is_sane = guess > static_cast<Real>(too_little) && round % 6 != 0;
    tried = misses > 1 || (is_sane && guess >= static_cast<Real>(best.count)) ? best.count - 1
            : is_sane ? std::max(static_cast<std::int64_t>(guess), too_little + 1)
                      : too_little + (best.count - too_little) / 2;
    profit = richest_within({budget.capacity, false, tried});
    misses = profit < wanted ? misses + 1 : 0;
    if (misses > 0) too_little = tried;
    if (misses == 0) tried = best.count;
  }
  while (findings.sets && !searches.problem().weights().is_exact() &&
         richest_within({Ceiling{best.exact, true}}) >= wanted) {
  }
  findings.is_proven = true;
}

void drop_idle_members(const LimitedProblem& problem, int telling_sets, Context& context,
                       Vector<Sets>& sets) {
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
