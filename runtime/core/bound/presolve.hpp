#pragma once

#include <optional>

#include "core/bound/option_bounds.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// Whether pricing the tree is quicker than building its graph at once.
bool is_worth_presolving(const Instance& instance, const Plan& plan);

/// Narrows an instance before any graph is built, by reduced costs from passes over the tree. The
/// counters are dropped for that, and the largest is priced like the capacity.
///
/// None if the incumbent is then proven, or if the prices tell nothing.
std::optional<Narrowed> presolved(const Instance& instance, const Plan& plan, Incumbent& incumbent,
                                  Allowance& allowance);

}  // namespace tka::detail
