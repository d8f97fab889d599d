#pragma once

#include <chrono>
#include <optional>

#include "command/background_task.hpp"
#include "command/console.hpp"
#include "command/request.hpp"

namespace tka::command {

/// Holds what comes before a solve, compiling and reading, to `--time-limit`. Those steps have no
/// answer to lose and write nothing, so if they overrun, this prints "unknown" and ends the
/// process.
class PreparationClock {
 public:
  PreparationClock(const SolveRequest& request, const Console& console);

  /// Stops the clock, and returns the time limit that is left for the solves.
  double stop();

 private:
  using Clock = std::chrono::steady_clock;

  double limit_;
  Clock::time_point start_ = Clock::now();
  std::optional<double> spent_;
  std::optional<BackgroundTask> watchdog_;
};

}  // namespace tka::command
