#pragma once

#include <new>
#include <utility>

#include "core/control/interrupted.hpp"

namespace tka::detail {

/// Runs a phase. If it reaches a limit, the first such goes into the report, and this is false.
template <class Phase>
bool within_limits(Report& report, Phase phase) {
  Interrupted cause{};
  try {
    phase();
    return true;
  } catch (Interrupted& interrupted) {
    cause = std::move(interrupted);
  } catch (const std::bad_alloc&) {
    cause = {Limit::memory, "the solve ran out of memory"};
  }
  if (report.limit == Limit::none) {
    report.limit = cause.limit;
    report.limit_reason = std::move(cause.reason);
  }
  return false;
}

}  // namespace tka::detail
