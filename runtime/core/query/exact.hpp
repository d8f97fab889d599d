#pragma once

#include "core/query/strategy.hpp"

namespace tka::detail {

/// Proves the incumbent, and returns the frontier if its goal wants one.
///
/// The automatic method tries what is usually far quicker, bounds or lists, with a small share of
/// the work that rows would take. Then rows finish, so the paper's guarantee stands.
Frontier<std::int64_t> solve_exactly(const Instance& instance, const Strategy& strategy,
                                     Incumbent& incumbent);

}  // namespace tka::detail
