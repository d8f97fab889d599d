#pragma once

#include <vector>

#include "core/query/limit_searches.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Every undominated weight and profit within a capacity, one segment of the budget at a time.
///
/// At the price of weight that is best for the top of a segment, a search lists every answer above
/// a line of that slope. Where their staircase stays above the line, no other answer can beat it,
/// so there it is the frontier. The next segment starts where it dips below.
void frontier_by_limits(LimitSearches& searches, const std::optional<Ceiling>& capacity,
                        Allowance& allowance, Findings& findings);

}  // namespace tka::detail
