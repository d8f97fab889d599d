#pragma once

#include "core/presolve/linearised.hpp"
#include "core/query/by_limits.hpp"

namespace tka::detail {

/// Solves a request that the paper's algorithms cannot take, at any capacity up to its own: one
/// with further limits, a product, many large counts, or weights with no common denominator.
class SeveralLimits {
 public:
  SeveralLimits(const Request& request, const Linearised& linear, const Presolved& presolved,
                const Options& options, Context& context);

  /// Throws Interrupted, or gives up the allowance, with the findings as far as it got.
  void solve(const Capacity& capacity, Allowance& allowance, Findings& findings);
  bool is_infeasible(const Capacity& capacity, Allowance& allowance);

 private:
  Budget budget_for(const Capacity& capacity) const;

  const Request& request_;
  const Options& options_;
  Context& context_;
  std::optional<Ceiling> moved_budget_;
  LimitedProblem problem_;
  LimitSearches searches_;
};

}  // namespace tka::detail
