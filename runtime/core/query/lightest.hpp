#pragma once

#include "core/query/optimiser.hpp"

namespace tka::detail {

/// The lightest answer that meets a target. With exact integers it is one solve, with weight and
/// profit swapped. Otherwise it is the best answers of a few ever better budgets.
void find_lightest(Optimiser& optimiser, const Budget& budget, const ProfitTarget& target,
                   Findings& findings);

}  // namespace tka::detail
