#pragma once

#include "core/control/allowance.hpp"

namespace tka::detail {

/// Whether an attempt finished. It gives way when it has spent its allowance, and also when it runs
/// out of memory, if `can_fall_back()`.
template <class Attempt, class CanFallBack>
bool shortcut_finishes(const Allowance& allowance, Attempt attempt, CanFallBack can_fall_back) {
  try {
    return allowance.covers(attempt);
  } catch (const Interrupted& interrupted) {
    if (interrupted.limit != Limit::memory || !can_fall_back()) throw;
    return false;
  }
}

}  // namespace tka::detail
