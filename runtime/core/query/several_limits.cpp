#include "core/query/several_limits.hpp"

#include <algorithm>

#include "core/query/frontier_by_limits.hpp"

namespace tka::detail {

SeveralLimits::SeveralLimits(const Request& request, const Linearised& linear,
                             const Presolved& presolved, const Options& options, Context& context)
    : request_(request),
      options_(options),
      context_(context),
      moved_budget_(presolved.budget),
      problem_(request, linear, presolved, options.exact_weight, context),
      searches_(problem_, context) {}

Budget SeveralLimits::budget_for(const Capacity& capacity) const {
  Budget budget;
  if (capacity) budget = {Ceiling{Rational::of(*capacity)}, options_.exact_weight};
  if (moved_budget_) budget.capacity = moved_budget_;
  if (options_.min_profit) budget.target = ProfitTarget{Rational::of(*options_.min_profit)};
  return budget;
}

void SeveralLimits::solve(const Capacity& capacity, Allowance& allowance, Findings& findings) {
  context_.stats.method = "limits";
  findings.profits_are_rounded = !problem_.profits().are_exact();
  const Budget budget = budget_for(capacity);
  if (budget.target) {
    find_lightest(searches_, budget, allowance, findings);
  } else {
    find_richest(searches_, budget, options_.epsilon, allowance, findings);
  }
  if (options_.frontier) frontier_by_limits(searches_, budget.capacity, allowance, findings);
  if (findings.answer)
    drop_idle_members(problem_, request_.telling_sets(), context_, findings.sets);
}

bool SeveralLimits::is_infeasible(const Capacity& capacity, Allowance& allowance) {
  return !find_any(searches_, budget_for(capacity), allowance);
}

}  // namespace tka::detail
