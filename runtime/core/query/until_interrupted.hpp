#pragma once

#include <new>
#include <utility>

#include "core/control/interrupted.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// Runs a phase. If it reaches a limit, the first such goes into the findings, and this is false.
template <class Phase>
bool until_interrupted(Findings& findings, Phase phase) {
  Interrupted cause{};
  try {
    phase();
    return true;
  } catch (Interrupted& interrupted) {
    cause = std::move(interrupted);
  } catch (const std::bad_alloc&) {
    cause = {Limit::memory, "the solve ran out of memory"};
  }
  if (findings.limit == Limit::none) {
    findings.limit = cause.limit;
    findings.limit_reason = std::move(cause.reason);
  }
  return false;
}

}  // namespace tka::detail
