#pragma once

#include <functional>
#include <optional>

#include "core/control/context.hpp"
#include "core/input/request.hpp"
#include "core/model/rules.hpp"
#include "core/presolve/problem.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Explains an infeasible solve: sets the findings' `least_capacity` or `never_holds`, unless large
/// counters make that slow to find.
void find_least_capacity(const std::function<std::optional<AnyProblem>()>& without_capacity,
                         Context& context, Findings& findings);

}  // namespace tka::detail
