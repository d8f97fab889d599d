#include "command/background_task.hpp"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

namespace tka::command {

BackgroundTask::BackgroundTask(std::function<void(const Wait&)> work) {
  try {
    thread_ = std::thread(std::move(work), Wait([this](double seconds) { return wait(seconds); }));
  } catch (const std::system_error&) {
    // The work is left undone.
  }
}

BackgroundTask::~BackgroundTask() {
  {
    const std::lock_guard lock(mutex_);
    has_ended_ = true;
  }
  ending_.notify_one();
  if (thread_.joinable()) thread_.join();
}

bool BackgroundTask::wait(double seconds) {
  constexpr double longest_wait = 1e9;  // the clock counts nanoseconds in 64 bits
  const std::chrono::duration<double> time(std::min(seconds, longest_wait));
  std::unique_lock lock(mutex_);
  return !ending_.wait_for(lock, time, [this] { return has_ended_; });
}

}  // namespace tka::command
