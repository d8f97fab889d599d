#pragma once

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

}  // namespace tka::detail
