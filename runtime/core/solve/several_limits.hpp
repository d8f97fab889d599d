#pragma once

#include "core/data/linearised.hpp"
#include "core/strategy/by_limits.hpp"

namespace tka::detail {

/// Solves a request that has several limits or a product, at any capacity up to its own.
class SeveralLimits {
 public:
  SeveralLimits(Evaluator& evaluator, const Options& options, Context& context);

  /// Throws Interrupted, or gives up the allowance, with the findings as far as it got.
  void solve(const Capacity& capacity, Allowance& allowance, Findings& findings);
  bool is_infeasible(const Capacity& capacity, Allowance& allowance);

 private:
  Budget budget_for(const Capacity& capacity) const;

  const Request& request_;
  const Options& options_;
  Context& context_;
  Linearised linear_;
  LimitedProblem problem_;
  LimitSearches searches_;
};

}  // namespace tka::detail
