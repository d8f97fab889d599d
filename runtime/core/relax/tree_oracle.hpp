#pragma once

#include <utility>

#include "core/relax/option_bounds.hpp"
#include "core/relax/oracle.hpp"
#include "tka/detail/passes.hpp"

namespace tka::detail {

/// An oracle that runs the inside and outside passes on the tree itself, before any graph is built.
/// That is several times quicker, and a generated solver has the steps compiled. It needs a plan
/// with lines. It leaves out the counters in the keys and the limits on subtrees, which is a
/// relaxation.
class TreeOracle : public Oracle {
 public:
  /// These are true bounds.
  virtual OptionBounds bound_options(const Prices& prices) = 0;
};

/// The resources of a blank graph that such an oracle prices, with the prices to start from.
inline Vector<Resource> resources_on_the_tree(Graph blank, const Prices& prices) {
  blank.resources.resize(blank.first_load);
  start_from(prices, blank.resources);
  return std::move(blank.resources);
}

/// Of a vertex's mean profit. Prices are only near the best, so options that would tie there differ
/// by about this much.
inline constexpr double tie_on_the_tree = 1e-6;

}  // namespace tka::detail
