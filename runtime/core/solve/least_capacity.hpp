#pragma once

#include <functional>
#include <optional>

#include "core/control/context.hpp"
#include "core/data/request.hpp"
#include "core/model/rules.hpp"
#include "core/numbers/problem.hpp"

namespace tka::detail {

/// Explains an infeasible solve: sets the report's `least_capacity` or `never_holds`, unless large
/// counters make that slow to find.
void find_least_capacity(const std::function<std::optional<AnyProblem>()>& without_capacity,
                         Context& context, Report& report);

}  // namespace tka::detail
