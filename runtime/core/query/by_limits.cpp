#include "core/query/by_limits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/query/idle_members.hpp"

namespace tka::detail {
namespace {

Real tolerance_for(const RealProfits& profits) {
  return profits.are_exact() ? 0 : rounding_tolerance;
}

/// Settling a search exactly may take this much, and this many times the search.
constexpr double work_to_settle = 2e9;
constexpr double searches_to_settle = 10;

/// Tells which choices can stand in for an answer's own and change no total, nor break a limit.
class StandIns {
 public:
  StandIns(const LimitedProblem& problem, std::span<const Sets> sets)
      : numbers_(problem.side()), model_(problem.model()), taken_(problem.choices_of(sets)) {
    const Choices& choices = *numbers_.choices;
    totals_.push_back(model_.weight.by_choice(choices));
    totals_.push_back(model_.profit.by_choice(choices));
    for (const PathProduct& product : model_.products)
      totals_.push_back(product.profit.by_choice(choices));
    for (const SubtreeLimit& limit : model_.subtree_limits) {
      const std::vector<Rational> amounts = limit.load.by_choice(choices);
      std::vector<Rational> own;
      own.reserve(taken_.size());
      for (const ChoiceId id : taken_) own.push_back(amounts[id]);
      loads_.push_back(subtree_loads(*numbers_.tree, std::move(own)));
    }
  }

  bool has(Vertex vertex, ChoiceId id) const {
    const ChoiceId own = taken_[vertex];
    if (id == own) return true;
    for (std::size_t i = 0; i < loads_.size(); ++i) {
      const SubtreeLimit& limit = model_.subtree_limits[i];
      const std::optional<Rational>& rating = limit.ratings[id];
      if (rating && !Ceiling{*rating, limit.is_strict}.admits(loads_[i][vertex])) return false;
    }
    const auto is_same = [&](const auto& amounts) { return amounts[id] == amounts[own]; };
    return std::ranges::equal(numbers_.uses_of(id), numbers_.uses_of(own)) &&
           std::ranges::all_of(totals_, is_same) &&
           std::ranges::all_of(model_.products, is_same, &PathProduct::factors);
  }

 private:
  const SideConstraints& numbers_;
  const LinearModel& model_;
  std::vector<ChoiceId> taken_;
  std::vector<std::vector<Rational>> totals_;
  std::vector<std::vector<Rational>> loads_;
};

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

void take_answer(const LimitedProblem& problem, const BasicAnswer<Real>& answer,
                 Findings& findings) {
  const RealProfits& profits = problem.profits();
  findings.answer = {weight_of(problem, answer.sets).exact,
                     profits.error_is_negligible(answer.profit)
                         ? profits.value(answer.profit)
                         : problem.exact_profit(problem.choices_of(answer.sets)).value()};
  findings.sets = answer.sets;
}

std::optional<BasicAnswer<Real>> find_any(LimitSearches& searches, const Budget& budget,
                                          Allowance& allowance) {
  RealIncumbent incumbent;
  const Real wanted =
      budget.target ? searches.problem().profits().at_least(budget.target->value) : no_profit;
  searches.optimise(budget, {.min_profit = wanted, .enough = no_profit}, incumbent, allowance);
  return incumbent.answer();
}

bool settle_exactly(LimitSearches& searches, Budget budget, Allowance& allowance,
                    Findings& findings) {
  const LimitedProblem& problem = searches.problem();
  const Rational tolerance =
      problem.profits().are_whole() ? 0 : Rational::of_real(rounding_tolerance);
  Allowance part(allowance, work_to_settle + searches_to_settle * allowance.spent());
  return part.covers([&] {
    for (;;) {
      const Rational profit = problem.exact_profit(problem.choices_of(findings.sets)).value();
      budget.target = {profit + (profit * tolerance * profit.sign()).to_digits(2), true};
      const auto better = find_any(searches, budget, part);
      if (!better) return;
      take_answer(problem, *better, findings);
    }
  });
}

void find_richest(LimitSearches& searches, const Budget& budget, double epsilon,
                  Allowance& allowance, Findings& findings) {
  const RealProfits& profits = searches.problem().profits();
  RealIncumbent incumbent({}, {[&](const BasicAnswer<Real>& answer) {
                                 take_answer(searches.problem(), answer, findings);
                               },
                               [&](Real bound) { findings.bound = profits.bound(bound); }});
  const bool is_approximate = epsilon > 0 && profits.are_in_proportion();
  const Real aim = searches.optimise(
      budget, {.tolerance = tolerance_for(profits), .epsilon = is_approximate ? epsilon : 0},
      incumbent, allowance);
  const auto& answer = incumbent.answer();
  if (!answer) {
    findings.is_proven = true;
    findings.bound.reset();
    return;
  }

  const Real gap = incumbent.upper_bound().value_or(aim) - answer->profit;
  if (gap > 2 * tolerance_for(profits) * std::abs(answer->profit) +
                std::numeric_limits<Real>::denorm_min())
    return;
  findings.is_proven = profits.error_is_negligible(answer->profit) ||
                       settle_exactly(searches, budget, allowance, findings);
}

void find_lightest(LimitSearches& searches, const Budget& budget, Allowance& allowance,
                   Findings& findings) {
  const RealProfits& profits = searches.problem().profits();
  const Real wanted = profits.at_least(budget.target.value().value);
  Weight best;
  const auto take = [&](const BasicAnswer<Real>& answer) {
    if (answer.profit < wanted) return;
    Weight weight = weight_of(searches.problem(), answer.sets);
    if (findings.answer && weight.exact > best.exact) return;
    best = std::move(weight);
    take_answer(searches.problem(), answer, findings);
  };
  // The best profit within a budget. It is at least the minimum exactly when any answer's is.
  const auto richest_within = [&](const Budget& smaller) {
    RealIncumbent incumbent({}, {take});
    const Real aim =
        searches.optimise(smaller, {.tolerance = tolerance_for(profits)}, incumbent, allowance);
    const auto& answer = incumbent.answer();
    if (answer && answer->profit < wanted && aim > wanted)
      searches.optimise(smaller, {.min_profit = wanted}, incumbent, allowance);
    if (!answer) return no_profit;
    return answer->profit;
  };

  Real profit = richest_within(budget);
  // Newton's method on the price of weight. Where that stalls on a step of the curve, it tries just
  // below the best so far, and now and then it halves what is left.
  std::int64_t too_little = -1;
  std::int64_t tried = best.count;
  for (int round = 1, misses = 0; findings.answer && best.count - too_little > 1; ++round) {
    const Real guess = static_cast<Real>(tried) +
                       (misses > 0 ? 2 : 1) * (wanted - profit) / searches.budget_price();
    const bool is_sane = guess > static_cast<Real>(too_little) && round % 6 != 0;
    tried = misses > 1 || (is_sane && guess >= static_cast<Real>(best.count)) ? best.count - 1
            : is_sane ? std::max(static_cast<std::int64_t>(guess), too_little + 1)
                      : too_little + (best.count - too_little) / 2;
    profit = richest_within({budget.capacity, false, tried, budget.target});
    misses = profit < wanted ? misses + 1 : 0;
    if (misses > 0) too_little = tried;
    if (misses == 0) tried = best.count;
  }
  while (findings.answer && !searches.problem().weights().is_exact() &&
         richest_within({.capacity = Ceiling{best.exact, true}, .target = budget.target}) >=
             wanted) {
  }
  findings.is_proven = true;
}

void drop_idle_members(const LimitedProblem& problem, int telling_sets, Context& context,
                       Vector<Sets>& sets) {
  if (!problem.is_exact()) return;  // equal counts could hide a difference
  const SideConstraints& numbers = problem.side();
  const Choices& choices = *numbers.choices;
  const StandIns stand_ins(problem, sets);
  const auto shown = [&](Sets all) { return static_cast<Sets>(all & ((1U << telling_sets) - 1)); };
  const Instance alike = choices.instance<std::int64_t>(
      *numbers.tree, *problem.instance().rules, [&](Vertex vertex, ChoiceId id) {
        const bool is_alike = vertex == choices.top() || stand_ins.has(vertex, id);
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
