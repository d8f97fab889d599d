#pragma once

#include <functional>
#include <vector>

#include "core/limits/pricer.hpp"

namespace tka::detail::limits {

/// The prices of the least bound, and the mix of answers that attains it: the optimum of the linear
/// relaxation.
struct Dual {
  struct Part {
    double weight;
    std::vector<EdgeId> edges;
  };

  Prices prices;
  double bound = 0;
  std::vector<Part> mix;
};

struct DualTerms {
  /// The least profit that would be news. It is asked again after each answer; a bound below it
  /// ends the search.
  std::function<Real()> aim;
  /// Is shown each answer on the way that fits.
  std::function<void(const Column&)> offer;
  /// Is told each better bound.
  std::function<void(double)> on_bound;
  double min_budget_price = 0;
  bool needs_an_answer =
      false;  ///< then prices far too high are tried too, since they often give one
};

/// Cutting planes, from the graph's own prices. The pricer is left at the result, unless the bound
/// is below the aim.
Dual minimise(Pricer& pricer, const DualTerms& terms, Allowance& allowance);

}  // namespace tka::detail::limits
