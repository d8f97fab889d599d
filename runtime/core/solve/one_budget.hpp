#pragma once

#include <vector>

#include "core/numbers/problem.hpp"

namespace tka::detail {

/// Answers the options on a problem whose only limit is the budget, into `result`. Returns the
/// answer's sets, if it has any and they are wanted.
Vector<Sets> solve_one_budget(AnyProblem problem, const Request& request, const Options& options,
                              Context& context, Result<Choice>& result);

}  // namespace tka::detail
