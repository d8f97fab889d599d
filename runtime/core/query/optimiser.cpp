#include "core/query/optimiser.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/paper/by_lists.hpp"
#include "core/search/search_instance.hpp"

namespace tka::detail {
namespace {

/// Enough for most searches, and too little to be noticed.
constexpr double work_for_a_guide = 5e7;

/// Settling by cuts may take this much, and this many times the search.
constexpr double work_to_settle = 2e9;
constexpr double searches_to_settle = 10;
/// For settling a difference that the tolerance would excuse.
constexpr double work_within_the_tolerance = 1e8;
/// Of epsilon: what the search may use up, where rounding or a scale with gaps may add to it.
constexpr double share_of_epsilon = 0.9;

/// Unwinds a search from an answer that is one only by rounding.
struct FalseAnswer {
  Vector<ChoiceId> taken;
};

}  // namespace

/// Runs `attempt` on an optimiser that may spend only `work`, and shares this one's prices.
bool Optimiser::finishes_within(double work, auto attempt) {
  Allowance part(strategy_.allowance, work);
  Optimiser within_part(
      problem_, {strategy_.plan, strategy_.method, strategy_.index, strategy_.wants_sets, part});
  within_part.prices_ = prices_;
  const bool finishes = part.covers([&] { attempt(within_part); });
  prices_ = within_part.prices_;
  return finishes;
}

Cutoffs Optimiser::cutoffs_with(Real tolerance) const {
  const Profits& profits = problem_.profits();
  return {.profits_are_whole = !profits.are_real(),
          .tolerance = profits.have_tolerance() && profits.are_mostly_sharp() ? tolerance : 0,
          .noise = profits.noise()};
}

void Optimiser::record(const RealAnswer& answer, Findings& findings) const {
  const Profits& profits = problem_.profits();
  const bool needs_sets = !problem_.is_exact() || (problem_.has_side() && !answer.sets.empty());
  Vector<ChoiceId> taken;
  if (needs_sets) taken = problem_.choices().taken_by(answer.sets);
  const bool is_near =
      !problem_.may_understate() &&
      (profits.are_exact() || (profits.are_real() && profits.error_is_negligible(answer.profit)));
  ExactTotals totals{
      needs_sets ? problem_.weights().sum_over(taken) : problem_.weights().value(answer.weight),
      is_near ? profits.value(answer.profit) : profits.shown(problem_.profit_of(taken))};
  if (findings.answer && findings.answer->profit > totals.profit) return;
  if (problem_.has_moved_budget()) totals.weight = problem_.true_weight_of(answer.sets);
  findings.answer = std::move(totals);
  findings.sets = answer.sets;
}

bool Optimiser::meets(const Findings& findings, const ProfitTarget& target) const {
  if (!findings.answer) return false;
  const Rational& stated = findings.answer->profit;
  const bool is_clear = problem_.profits().are_exact() ||
                        std::abs((stated - target.value).real()) > 1e-9L * std::abs(stated.real());
  return target.is_met_by(
      is_clear ? stated : problem_.profit_of(problem_.choices().taken_by(findings.sets)));
}

bool Optimiser::search(const Query& query, Incumbent& incumbent) {
  const auto solve = [&](Incumbent& own) {
    const Instance* const instance = problem_.instance_within(query.budget);
    if (instance == nullptr) return own.tighten(no_profit);
    if (!query.root_only) return maximise(*instance, strategy_, prices_, own);
    search_instance(*instance, {.root_only = true}, prices_, own, strategy_.allowance);
  };
  problem_.drop_cuts();
  const bool tests_profit = query.target && !problem_.profits().are_exact();
  if (problem_.limits_are_exact() && !tests_profit) {
    solve(incumbent);
    return true;
  }

  bool best_is_true = true;
  const auto test = [&](const RealAnswer& answer) {
    Vector<ChoiceId> taken = problem_.choices().taken_by(answer.sets);
    const bool is_true = problem_.fits(taken, query.budget) &&
                         (!tests_profit || query.target->is_met_by(problem_.profit_of(taken)));
    if (!is_true && !problem_.has_one_budget()) throw FalseAnswer{std::move(taken)};
    if (is_true) incumbent.offer(answer);
    best_is_true = is_true;
  };
  for (;;) {
    Incumbent untested =
        incumbent.with_listeners({test, [&](Real bound) { incumbent.tighten(bound); }});
    try {
      solve(untested);
      return best_is_true;
    } catch (const FalseAnswer& answer) {
      problem_.cut_off(answer.taken, query.budget);
    }
  }
}

void Optimiser::conclude(const Incumbent& incumbent, Findings& findings) const {
  if (const auto& answer = incumbent.answer()) record(*answer, findings);
  const Profits& profits = problem_.profits();
  if (auto bound = profits.bound(incumbent.upper_bound()))
    findings.bound = std::min(*bound, findings.bound.value_or(*bound));
  findings.is_proven =
      findings.answer
          ? findings.bound && profits.gap_is_negligible(findings.answer->profit, *findings.bound)
          : incumbent.is_proven();
  if (findings.is_proven && !findings.answer) findings.bound.reset();
}

bool Optimiser::search(const Query& query, Findings& findings) {
  Incumbent incumbent(query.cutoffs, query.listeners);
  bool is_sure = false;
  always_after([&] { is_sure = search(query, incumbent); }, [&] { conclude(incumbent, findings); });
  return is_sure;
}

void Optimiser::find_richest(const Budget& budget, double epsilon, Findings& findings,
                             Real tolerance, Incumbent::Listeners listeners) {
  const Profits& profits = problem_.profits();
  Query query{
      .budget = budget, .cutoffs = cutoffs_with(tolerance), .listeners = std::move(listeners)};
  if (epsilon > 0) {
    const bool is_faithful = problem_.is_exact() && profits.scaled().is_linear();
    query.cutoffs.epsilon = is_faithful ? epsilon : share_of_epsilon * epsilon;
    search(query, findings);
    if (is_faithful || findings.is_proven ||
        (findings.answer && findings.bound && findings.answer->profit.sign() > 0 &&
         findings.answer->profit.real() >= (1 - epsilon) * findings.bound->real()))
      return;
    query.cutoffs.epsilon = 0;
  }

  const bool fits = search(query, findings);
  if (!problem_.has_one_budget()) {
    if (!findings.is_proven) settle_by_cuts(budget, findings);
    return;
  }
  // Beside a few huge profits the others are negligible too, but people still want the best of
  // them.
  if (findings.is_proven && (profits.are_mostly_sharp() || !findings.answer)) return;
  if (!fits && !budget.is_equality) {
    // Rounding has taken less than 1 off each weight, so every answer within this truly fits.
    const ScaledForm& weights = problem_.weights();
    const std::int64_t safe = weights.limit(budget.capacity.value()) - problem_.choices().top();
    Findings cautious;
    search({{Ceiling{weights.value(safe)}}, query.cutoffs}, cautious);
    if (cautious.answer &&
        (!findings.answer || cautious.answer->profit > findings.answer->profit)) {
      findings.answer = std::move(cautious.answer);
      findings.sets = std::move(cautious.sets);
    }
  }
  settle_by_lists(budget, {}, findings.is_proven ? work_within_the_tolerance : Allowance::unlimited,
                  findings);
  findings.is_proven = true;
  if (!findings.answer) findings.bound.reset();
}

/// Replaces the answer until exact arithmetic finds none that is better by more than the tolerance.
/// It stays unproven if that would take far longer than the search did.
void Optimiser::settle_by_cuts(const Budget& budget, Findings& findings) {
  const Rational tolerance =
      problem_.profits().have_tolerance() ? Rational::of_real(rounding_tolerance) : 0;
  const double work = work_to_settle + searches_to_settle * strategy_.allowance.spent();
  findings.is_proven = finishes_within(work, [&](Optimiser& within_part) {
    for (;;) {
      const Rational profit = problem_.profit_of(problem_.choices().taken_by(findings.sets));
      const ProfitTarget better{profit + (profit * tolerance * profit.sign()).to_digits(2), true};
      Findings found;
      if (!within_part.find_any(budget, better, found)) return;
      findings.answer = std::move(found.answer);
      findings.sets = std::move(found.sets);
    }
  });
}

/// Finds the best answer, if it meets the target or else beats the findings'.
void Optimiser::settle_by_lists(const Budget& budget, const std::optional<ProfitTarget>& target,
                                double work, Findings& findings) {
  const Instance* const instance = problem_.instance_within(budget);
  if (instance == nullptr) return;
  strategy_.context().stats.method = "lists";
  Allowance allowance(strategy_.allowance, work);
  allowance.covers([&] {
    Instance open = instance->side != nullptr ? with_counts_in_keys(*instance) : *instance;
    if (target || findings.answer) {
      const ProfitTarget wanted =
          target ? *target : ProfitTarget{findings.answer.value().profit, true};
      open = open.only(options_that_reach(open, problem_.profits().at_least(wanted), allowance));
    }
    const BasicSolution<Wide> best =
        solve_by_lists(problem_.widened(open, budget), {}, false, allowance);
    if (!best.answer) return;
    const Answer counted = answer_for(open, best.answer->sets);
    record({counted.weight, static_cast<Real>(counted.profit), counted.sets}, findings);
  });
}

bool Optimiser::find_any(const Budget& budget, const std::optional<ProfitTarget>& target,
                         Findings& findings) {
  Query query{budget, cutoffs_with(0), target};
  if (target) query.cutoffs.min_profit = problem_.profits().at_least(*target);
  query.cutoffs.enough = no_profit;
  Findings found;
  if (!search(query, found) && !found.answer)
    settle_by_lists(budget, target, Allowance::unlimited, found);
  if (target ? !meets(found, *target) : !found.answer) return false;
  findings.answer = std::move(found.answer);
  findings.sets = std::move(found.sets);
  return true;
}

bool Optimiser::find_reaching(const Budget& budget, const ProfitTarget& target,
                              Findings& findings) {
  // The best answer guides the caller's next budget, but is not worth a long proof.
  finishes_within(work_for_a_guide + strategy_.allowance.spent(), [&](Optimiser& within_part) {
    within_part.search({budget, cutoffs_with(rounding_tolerance)}, findings);
  });
  if (meets(findings, target)) return true;
  const bool is_in_doubt = findings.bound ? target.is_met_by(*findings.bound) : !findings.is_proven;
  return is_in_doubt && find_any(budget, target, findings);
}

void Optimiser::find_first(const Budget& budget, Findings& findings) {
  search({budget, cutoffs_with(0), {}, true}, findings);
}

}  // namespace tka::detail
