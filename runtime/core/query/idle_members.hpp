#pragma once

#include "core/presolve/problem.hpp"

namespace tka::detail {

/// Takes out of an answer's `shown` sets as many members as it can that change no number and break
/// no limit. The answer is within the budget.
void drop_idle_members(Problem& problem, const Budget& budget, Sets shown, Context& context,
                       Vector<Sets>& sets);

}  // namespace tka::detail
