#pragma once

#include "core/query/fallback.hpp"

namespace tka::detail {

/// The budget curve by segmentes and, below where those give up, by rows; then the sets of the one
/// point that the goal asks for. Not for an exact weight.
Solution frontier_by_bounds(const Instance& instance, const Strategy& strategy, Fallback& fallback,
                            Incumbent& incumbent);

/// Answers such that, at every budget, one that fits earns all but `epsilon` of the optimum.
Frontier<std::int64_t> frontier_within(const Instance& instance, double epsilon,
                                       const Strategy& strategy);

}  // namespace tka::detail
