#pragma once

#include "core/control/context.hpp"
#include "core/input/evaluator.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Explains an infeasible solve of a model with one budget: sets the findings' `least_capacity` or
/// `never_holds`, unless large counters make that slow to find.
void find_least_capacity(Evaluator& evaluator, Context& context, Findings& findings);

}  // namespace tka::detail
