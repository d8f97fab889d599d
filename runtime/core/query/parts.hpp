#pragma once

#include "core/control/context.hpp"
#include "core/input/request.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Fills `findings.each` by solving every part of the tree as an input of its own: n solves. That
/// serves any model, where the paper's algorithms need one budget and numbers that are each
/// vertex's own. The request has just the caller's labels.
void solve_each_part(const Request& request, const Options& options, Context& context,
                     Findings& findings);

}  // namespace tka::detail
