#pragma once

#include <array>

#include "core/limits/dual.hpp"

namespace tka::detail::limits {

/// An edge on which the relaxation is divided.
struct Fork {
  EdgeId edge = 0;
  double flow = 0;    ///< the share of the mix that takes it
  double spread = 0;  ///< about how far the bound could fall once it is decided
};

/// Of the greatest spread. If no item has two edges, the spread is negative.
Fork widest_fork(const Pricer& pricer, const Dual& dual);

/// The marks of the answers that take an edge, and of those that do not. The likelier come last.
std::array<Marks, 2> branches(const Graph& graph, const Fork& fork);

}  // namespace tka::detail::limits
