#pragma once

#include "core/control/context.hpp"
#include "core/model/rules.hpp"
#include "core/numbers/request.hpp"

namespace tka::detail {

/// Explains an infeasible solve: sets the report's `least_capacity` or `never_holds`, unless large
/// counters make that slow to find.
void find_least_capacity(Request request, const Rules& rules, Context& context, Report& report);

}  // namespace tka::detail
