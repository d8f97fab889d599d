#pragma once

#include "core/query/optimiser.hpp"

namespace tka::detail {

/// Gives the findings every undominated weight and profit within a capacity. With `epsilon`, it is
/// enough that at each budget a point that fits earns all but that share of the optimum.
///
/// The curve comes in segments from the top. Below where those give up, the paper's methods find it
/// if there is one budget, and otherwise each point is a solve.
void find_frontier(Optimiser& optimiser, const std::optional<Ceiling>& capacity, double epsilon,
                   Findings& findings);

}  // namespace tka::detail
