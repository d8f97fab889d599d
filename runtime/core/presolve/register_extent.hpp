#pragma once

#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// Bounds on what one register pays in any answer. Those of a product that overflows are infinite.
struct RegisterExtent {
  Real gains = 0;
  Real losses = 0;
  Real factors = 0;            ///< the most in one term
  Real lost_to_underflow = 0;  ///< what the terms that are too small for a Real could be worth
};

/// It takes a pass over the choices.
RegisterExtent register_extent(const SideConstraints& side, std::size_t number);

}  // namespace tka::detail
