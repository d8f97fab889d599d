#pragma once

#include <optional>
#include <vector>

#include "core/limits/search.hpp"
#include "core/numbers/limited_problem.hpp"

namespace tka::detail {

/// A least profit, which is met or missed exactly.
struct ProfitTarget {
  Rational value;
  bool is_strict = false;
};

/// What one search asks of the budget.
struct Budget {
  std::optional<Ceiling> capacity;
  bool is_exact_weight = false;
  std::int64_t max_count = limits::no_limit;  ///< a further limit, in the problem's integers
  /// An answer that the search finds truly meets this, unless its Real says that it does not.
  std::optional<ProfitTarget> target{};
};

/// The searches on one problem, which share its graph and start from each other's prices.
///
/// An answer that fits, or meets the target, only by rounding is cut off by a further limit, and
/// the search starts again.
class LimitSearches {
 public:
  LimitSearches(LimitedProblem& problem, Context& context)
      : problem_(problem), trails_(context), own_rows_(problem.rows()) {}

  const LimitedProblem& problem() const { return problem_; }

  /// Returns the least profit that would still be news.
  Real optimise(const Budget& budget, limits::SearchTerms terms, limits::RealIncumbent& incumbent,
                Allowance& allowance);
  /// Of the latest search.
  double budget_price() const { return graph_ ? graph_->resources[0].price : 0; }

  std::vector<limits::Found> enumerate(const Budget& budget, double budget_price, Real level,
                                       Allowance& allowance);

 private:
  void vet(const Vector<Sets>& sets, Real profit, const Budget& budget) const;
  template <class Run>
  auto with_cuts(const Budget& budget, limits::SearchTerms terms, Allowance& allowance, Run run);

  LimitedProblem& problem_;
  Trails trails_;
  std::optional<limits::Graph> graph_;
  std::size_t graph_trails_ = 0;
  std::size_t own_rows_;  // the rest are cuts
};

}  // namespace tka::detail
