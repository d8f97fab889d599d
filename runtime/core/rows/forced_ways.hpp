#pragma once

#include <cstdint>

#include "core/control/context.hpp"
#include "core/model/instance.hpp"
#include "tka/detail/short_rows.hpp"

namespace tka::detail {

/// The one way into each forced state, for each node of an instance with short rows.
struct ForcedWays {
  /// `lines` are by vertex, then line of the plan. The instance's own options are not read.
  void find(const Instance& instance, const Plan& plan, std::span<const Decision> lines,
            Context& context);

  Vector<Decision> ways;   ///< by node, then forced state
  std::size_t stride = 0;  ///< between nodes; 0 if all light subtrees have the same ways
};

}  // namespace tka::detail
