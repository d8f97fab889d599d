#pragma once

#include <vector>

#include "core/query/optimiser.hpp"

namespace tka::detail {

// Both append to `plans`, which starts with the best answer, until there are `count` or no more. A
// limit leaves what they have found, as unproven.

/// The next best answers, which differ in their `shown` sets, by one search whose lists keep
/// dominated labels. False, and nothing is added, where that does not apply or takes many times the
/// work of the first answer, as it may where many tie.
bool rank_plans(Optimiser& optimiser, const Budget& budget, std::size_t count, Sets shown,
                std::vector<Findings>& plans);

/// A search for each plan, with a limit for each earlier one. The problem is beyond the paper.
void find_plans_apart(Optimiser& optimiser, const Budget& budget, const Plans& wanted, Sets shown,
                      double epsilon, std::vector<Findings>& plans);

}  // namespace tka::detail
