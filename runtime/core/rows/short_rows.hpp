#pragma once

#include <optional>

#include "core/control/context.hpp"
#include "core/model/goal.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// HLRecDP by the recursion of tka/detail/short_rows.hpp, with a bit for each cell of each maximum
/// to find the sets by. None if the rows are not short, or if it would take more than `work`.
std::optional<Solution> solve_by_short_rows(const Instance& instance, const Plan& plan,
                                            const Goal& goal, double work, Context& context);

}  // namespace tka::detail
