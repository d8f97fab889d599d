#pragma once

#include <vector>

#include "core/numbers/problem.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Answers the options on a problem whose only limit is the budget.
void solve_one_budget(AnyProblem problem, const Request& request, const Options& options,
                      Context& context, Findings& findings);

}  // namespace tka::detail
