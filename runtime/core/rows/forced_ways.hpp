#pragma once

#include <cstdint>

#include "core/control/context.hpp"
#include "core/model/instance.hpp"
#include "tka/detail/short_rows.hpp"

namespace tka::detail {

/// The one way into each forced state, for each node of an instance with short rows.
struct ForcedWays {
  /// `states` has a bit for each forced state.
  ForcedWays(const Instance& instance, std::uint32_t states, Context& context);

  Vector<Decision> ways;   ///< by node, then forced state
  std::size_t stride = 0;  ///< between nodes; 0 if all light subtrees have the same ways
};

}  // namespace tka::detail
