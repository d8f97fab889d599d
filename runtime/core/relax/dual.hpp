#pragma once

#include <functional>
#include <optional>

#include "core/relax/oracle.hpp"

namespace tka::detail {

/// The solution of the Lagrangian dual: the prices of the least bound, and the convex combination
/// of columns that attains it, which is the optimum of the linear relaxation.
struct Dual {
  struct Part {
    double coefficient;
    MasterColumn column;
  };

  Prices prices;
  double bound = 0;
  Vector<Part> mix;  ///< empty if the search was ended early
};

struct DualOptions {
  /// The prices to start from, if not the oracle's. Resources beyond them are left out, which only
  /// a TreePricer allows.
  std::span<const double> start{};
  /// The bound may end this far above the least.
  double slack = 0;
  /// If that is more: this share of what the weight of an average member is priced at.
  double slack_of_a_member = 0;
  double min_weight_price = 0;
  double expected_change = 0;  ///< of a known price of weight, as a share of it
  /// Is shown each column with the best bound so far. It returns whether to go on.
  std::function<bool(const MasterColumn&, double bound)> visit{};
};

/// Minimises the bound by Kelley's cutting planes, from the prices to start from. Limits join the
/// master problem once the mix breaks one: all of them if they are few, or else just those broken.
/// While just the budget has a price, the master problem is where two lines cross. Any prices give
/// a true bound, so stopping anywhere is safe. It takes some tens of calls of the oracle for each
/// limit with a price.
///
/// None if the constraint has no derivation.
std::optional<Dual> solve_dual(Oracle& oracle, const DualOptions& options, Allowance& allowance);

}  // namespace tka::detail
