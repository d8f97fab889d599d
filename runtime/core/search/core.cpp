#include "core/search/core.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {

Marks edges_that_reach(Pricer& pricer, Real level) {
  pricer.pass_down();
  const auto lowest = static_cast<double>(level);  // the margin covers this rounding
  Marks keep(pricer.graph().edges.size());
  for (EdgeId edge = 0; edge < keep.size(); ++edge)
    keep[edge] = static_cast<char>(pricer.bound_through(edge) >= lowest);
  return keep;
}

double reduced_cost_at(Pricer& pricer, std::size_t rank) {
  pricer.pass_down();
  constexpr std::size_t sampled_rank = 64;  // which a sample estimates to about an eighth
  const auto stride = static_cast<EdgeId>(rank / sampled_rank | 1);
  Vector<double> costs;
  for (EdgeId edge = 0; edge < pricer.graph().edges.size(); edge += stride) {
    const double cost = pricer.bound() - pricer.bound_through(edge);
    if (cost > 4 * pricer.margin()) costs.push_back(cost);
  }
  if (rank / stride >= costs.size()) return HUGE_VAL;
  const auto nth = costs.begin() + static_cast<std::ptrdiff_t>(rank / stride);
  std::ranges::nth_element(costs, nth);
  return *nth;
}

}  // namespace tka::detail
