#pragma once

#include <vector>

#include "core/strategy/limit_searches.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Every undominated weight and profit within a capacity, one stretch of the budget at a time.
///
/// At the price of weight that is best for the top of a stretch, a search lists every answer above
/// a line of that slope. Where their staircase stays above the line, no other answer can beat it,
/// so there it is the frontier. The next stretch starts where it dips below.
void frontier_by_limits(LimitSearches& searches, const std::optional<Ceiling>& capacity,
                        Allowance& allowance, Findings& findings);

}  // namespace tka::detail
