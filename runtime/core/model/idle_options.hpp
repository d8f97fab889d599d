#pragma once

#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// Unmarks each *idle* option: one that differs from the first marked option of its vertex only in
/// weighing no less and earning no more. A set that matters on leaves alone has one at every other
/// vertex. The best profit within each capacity stays, but not that of each exact weight. The
/// instance has side constraints. Returns their number.
std::size_t unmark_idle_options(const Instance& instance, Marks& marks);

}  // namespace tka::detail
