#include "core/query/plans.hpp"

#include <algorithm>

#include "core/search/tree_fixing.hpp"

namespace tka::detail {
namespace {

/// What a ranking may take for each plan. Beyond that, a search for each is as quick.
constexpr double first_searches_for_a_plan = 2;
constexpr double work_for_a_plan = 3e6;

void add_ranked(const Optimiser& optimiser, const Instance& instance, const Ranking& ranking,
                Sets shown, bool is_complete, std::vector<Findings>& plans) {
  for (RealAnswer answer : ranking.answers()) {
    if (plans.size() == ranking.count() || have_the_same_sets(answer.sets, plans[0].sets, shown))
      continue;
    Findings plan{.is_proven = is_complete, .profits_are_rounded = plans[0].profits_are_rounded};
    answer.weight = answer_for(instance, answer.sets).weight;
    optimiser.record(answer, plan);
    plan.bound = is_complete ? plan.answer.value().profit : plans[0].bound;
    plans.push_back(std::move(plan));
  }
}

}  // namespace

bool rank_plans(Optimiser& optimiser, const Budget& budget, std::size_t count, Sets shown,
                std::vector<Findings>& plans) {
  Problem& problem = optimiser.problem();
  const Strategy& strategy = optimiser.strategy();
  problem.drop_cuts();
  const Instance& instance = *problem.instance_within(budget);
  if (instance.exact_weight || (instance.side != nullptr && instance.side->has_hulls()) ||
      !strategy.context().may_use(Technique::ranking))
    return false;
  strategy.context().count(Technique::ranking);

  Ranking ranking(count, shown, [&](const RealAnswer& answer) {
    return problem.limits_are_exact() ||
           problem.fits(problem.choices().taken_by(answer.sets), budget);
  });
  Incumbent incumbent(optimiser.cutoffs_with(rounding_tolerance), ranking);
  Allowance allowance(strategy.allowance, static_cast<double>(count) *
                                              (work_for_a_plan + first_searches_for_a_plan *
                                                                     strategy.allowance.spent()));
  Prices prices = optimiser.prices();
  std::optional<Marks> open;
  try {
    if (!allowance.covers(
            [&] { fix_and_search(instance, strategy.plan, prices, incumbent, open, allowance); }))
      return false;
  } catch (const Interrupted&) {
    add_ranked(optimiser, instance, ranking, shown, false, plans);
    throw;
  }
  const Profits& profits = problem.profits();
  const auto is_sure = [&](const RealAnswer& answer) {
    return profits.are_exact() || (profits.error_is_negligible(answer.profit) &&
                                   profits.noise() <= rounding_tolerance * std::abs(answer.profit));
  };
  if (!std::ranges::all_of(ranking.answers(), is_sure)) return false;
  add_ranked(optimiser, instance, ranking, shown, true, plans);
  return true;
}

void find_plans_apart(Optimiser& optimiser, const Budget& budget, const Plans& wanted, Sets shown,
                      double epsilon, std::vector<Findings>& plans) {
  while (std::ssize(plans) < wanted.count) {
    optimiser.problem().keep_apart_from(plans.back().sets, shown, wanted.differ);
    Findings next{.bound = plans.back().bound, .profits_are_rounded = plans[0].profits_are_rounded};
    always_after([&] { optimiser.find_richest(budget, epsilon, next); },
                 [&] {
                   if (next.answer) plans.push_back(next);
                 });
    if (!next.answer) return;
    optimiser.strategy().context().progress.report(static_cast<double>(plans.size()) /
                                                   wanted.count);
  }
}

}  // namespace tka::detail
