#pragma once

#include <optional>
#include <vector>

#include "core/presolve/limited_problem.hpp"
#include "core/search/search.hpp"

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
  std::int64_t max_count = no_limit;  ///< a further limit, in the problem's integers
  /// An answer that the search finds truly meets this, unless its Real says that it does not.
  std::optional<ProfitTarget> target{};
};

/// The searches on one problem, which share its graph and start from each other's prices.
///
/// An answer that fits, or meets the target, only by rounding is cut off by a further limit, and
/// the search starts again, on a new graph. The number of such no-good cuts has no bound.
class LimitSearches {
 public:
  LimitSearches(LimitedProblem& problem, Context& context)
      : problem_(problem),
        trails_(context),
        decided_(problem.side().tree->size()),
        own_rows_(problem.rows()) {}

  const LimitedProblem& problem() const { return problem_; }

  /// Returns the least profit that was still looked for.
  Real optimise(const Budget& budget, SearchOptions terms, RealIncumbent& incumbent,
                Allowance& allowance);
  /// Of the latest search.
  double budget_price() const { return prices_.empty() ? 0 : prices_[weight_resource]; }

  std::vector<Found> enumerate(const Budget& budget, double budget_price, Real level,
                               Allowance& allowance);

 private:
  void check_answer(const Vector<Sets>& sets, Real profit, const Budget& budget) const;
  template <class Run>
  auto with_cuts(const Budget& budget, SearchOptions terms, Allowance& allowance, Run run);

  LimitedProblem& problem_;
  Trails trails_;
  Vector<Sets> decided_;
  std::optional<Graph> graph_;
  Prices prices_;  // of the graph
  std::size_t graph_trails_ = 0;
  std::size_t own_rows_;  // the rest are cuts
};

}  // namespace tka::detail
