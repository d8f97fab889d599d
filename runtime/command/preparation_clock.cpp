#include "command/preparation_clock.hpp"

#include <algorithm>
#include <cstdlib>

#include "command/outcome.hpp"
#include "command/process.hpp"
#include "core/control/deadline.hpp"

namespace tka::command {
namespace {

/// Not counted, so that a limit of a millisecond still lets a small tree be solved.
constexpr double free_seconds = 0.15;

[[noreturn]] void give_up(bool json, const Console& console) {
  try {
    console.print(json ? json_line_for_no_time() : "status  unknown\n");
  } catch (const Error&) {
    // The exit status says the same.
  }
  console.warn("the time limit was reached before the solve began");
  std::_Exit(static_cast<int>(Exit::limit));
}

}  // namespace

PreparationClock::PreparationClock(const SolveRequest& request, const Console& console)
    : limit_(request.options.time_limit) {
  if (limit_ == 0) return;
  watchdog_.emplace([this, json = request.json, &console](const BackgroundTask::Wait& wait) {
    if (wait(limit_ + free_seconds)) give_up(json, console);
  });
}

double PreparationClock::stop() {
  if (limit_ == 0) return 0;
  watchdog_.reset();
  if (!spent_) spent_ = std::chrono::duration<double>(Clock::now() - start_).count();
  return detail::time_left(limit_, std::max(*spent_ - free_seconds, 0.0));
}

}  // namespace tka::command
