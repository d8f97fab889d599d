#pragma once

#include "core/relax/pricer.hpp"
#include "core/search/core_solver.hpp"

namespace tka::detail {

/// The corners of the upper hull of a graph's answers, from the heaviest down, as far as they are
/// needed (Aneja and Nair, 1979). Each takes a pass. The graph has one resource.
class CurveCorners {
 public:
  struct Corner : CurvePoint {
    double error;                ///< by how much rounding may have let it fall short
    bool has_neighbour = false;  ///< the next lighter one that is known is next on the hull
  };

  CurveCorners(const Graph& graph, Allowance& allowance);

  /// A corner that fits a budget, and earns all but `epsilon` of the best there, which is at most
  /// `bound`. None where the corners are too far apart for that. Budgets never rise.
  std::optional<Corner> near_the_best(std::int64_t budget, Real bound, double epsilon);

 private:
  Corner corner_at(double price);

  Pricer pricer_;
  Vector<Corner> corners_;  // by rising weight
};

}  // namespace tka::detail
