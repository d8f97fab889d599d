#pragma once

#include <span>
#include <vector>

#include "core/limits/ranges.hpp"

namespace tka::detail::limits {

/// An operand of an edge, and what its second best point loses; infinity if it has just one.
struct Regret {
  Item operand;
  double loss;
};

/// The order in which to merge the operands of an edge. `prices` are by coordinate.
///
/// Those of the greatest regret come first: they add few points, and the probes bite once the cheap
/// ways to repair an answer are running out. But a binding limit that few of them touch, such as
/// one group's, is settled first and alone. Its slack is then charged in full, and its coordinate
/// stops telling points apart.
void order_merges(std::span<Regret> operands, const Ranges& ranges, std::span<const double> prices);

}  // namespace tka::detail::limits
