#include "core/solve/several_limits.hpp"

#include <algorithm>

#include "core/data/assess.hpp"
#include "core/solve/report.hpp"
#include "core/strategy/frontier_by_limits.hpp"

namespace tka::detail {
namespace {

/// The search lets a rounded profit fall a little short of a minimum. As a limit, it is exact.
LimitedProblem& with_min_profit(LimitedProblem& problem, const LinearModel& model,
                                const Options& options) {
  if (options.min_profit && !options.frontier && !problem.profits().are_exact() &&
      model.products.empty()) {
    problem.add_row(-model.profit, {model.profit.constant - Rational::of(*options.min_profit)});
  }
  return problem;
}

}  // namespace

SeveralLimits::SeveralLimits(const Request& request, const Options& options, Context& context)
    : request_(request),
      options_(options),
      context_(context),
      linear_(request, context),
      problem_(request.tree, linear_.rules, linear_.choices, linear_.model, request.capacity,
               options.exact_weight, context.deadline),
      searches_(with_min_profit(problem_, linear_.model, options), context) {}

Budget SeveralLimits::budget_for(const Capacity& capacity) const {
  if (!capacity) return {};
  return {Ceiling{Rational::of(*capacity)}, options_.exact_weight};
}

void SeveralLimits::solve(const Capacity& capacity, Allowance& allowance, Result<Choice>& result) {
  context_.stats.method = "limits";
  const Budget budget = budget_for(capacity);
  Findings findings;
  try {
    if (options_.min_profit) {
      find_lightest_that_earns(*options_.min_profit, budget, allowance, findings);
    } else {
      find_richest(searches_, budget, options_.epsilon, allowance, findings);
    }
    if (options_.frontier)
      result.frontier = frontier_by_limits(searches_, budget.capacity, allowance);
    if (findings.sets)
      drop_idle_members(problem_, request_.telling_sets(), context_, *findings.sets);
  } catch (...) {
    report(std::move(findings), result);
    throw;
  }
  report(std::move(findings), result);
}

// The search lets a rounded profit fall a little short, so that it misses no answer.
void SeveralLimits::find_lightest_that_earns(const Number& profit, const Budget& budget,
                                             Allowance& allowance, Findings& findings) {
  find_lightest(searches_, budget, problem_.profits().at_least(profit), allowance, findings);
  if (!findings.sets || problem_.profits().are_exact()) return;
  Deadline none{Options{}};
  Evaluator evaluator(request_, none);
  if (assess(evaluator, *findings.sets).profit >= Rational::of(profit)) return;

  findings = {};
  find_lightest(searches_, budget, problem_.profits().surely_at_least(profit), allowance, findings);
  findings.is_proven = false;
  if (findings.sets) return;
  throw LimitError("the best choice falls short of the minimum profit " + profit.to_string() +
                   " by less than rounding, so no verdict can be proved; give it fewer digits");
}

bool SeveralLimits::is_infeasible(const Capacity& capacity, Allowance& allowance) {
  Findings findings;
  find_any(searches_, budget_for(capacity), options_.min_profit, allowance, findings);
  return !findings.sets;
}

void SeveralLimits::report(Findings findings, Result<Choice>& result) {
  result.bound = findings.bound;
  result.status = findings.is_proven ? Status::infeasible : Status::unknown;
  if (!findings.sets) return;
  Deadline none{Options{}};  // an answer is no use without its totals
  Evaluator evaluator(request_, none);
  Assessment totals = assess(evaluator, *findings.sets);
  const std::size_t sets = options_.value_only ? 0 : request_.program.signature.sets.size();
  result.answer = Choice{{totals.weight.number(), totals.profit.number()},
                         members_of(*findings.sets, sets, context_)};
  result.limits.assign(totals.limits.begin(), totals.limits.end());
  result.shares = std::move(totals.shares);
  result.status = findings.is_proven ? Status::optimal : Status::feasible;
  if (findings.is_proven && !options_.min_profit) result.bound = result.answer->profit;
}

}  // namespace tka::detail
