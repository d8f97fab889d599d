#pragma once

#include <vector>

#include "core/control/context.hpp"
#include "core/input/request.hpp"
#include "tka/result.hpp"

namespace tka::detail {

/// For a labelled request with no answer: the limits on totals that cannot be met, and how near
/// each can come. It takes a short search for each, with that limit as the objective.
///
/// Those that are missed even alone come first, and hide any others. Next are groups that cannot
/// all meet one limit, in the choice whose shortfalls add up to the least. Last, each limit is
/// tried while all the others hold.
std::vector<Miss> find_misses(const Request& request, bool has_exact_weight, Context& context);

}  // namespace tka::detail
