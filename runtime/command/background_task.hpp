#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace tka::command {

/// Work on a thread of its own that is nice to have: if the system refuses the thread, it is left
/// undone. Destruction ends it, and waits for that.
class BackgroundTask {
 public:
  /// Waits for some seconds, and tells whether the task should go on.
  using Wait = std::function<bool(double)>;

  explicit BackgroundTask(std::function<void(const Wait&)> work);
  ~BackgroundTask();
  BackgroundTask(const BackgroundTask&) = delete;
  BackgroundTask& operator=(const BackgroundTask&) = delete;

 private:
  bool wait(double seconds);

  std::mutex mutex_;
  std::condition_variable ending_;
  bool has_ended_ = false;
  std::thread thread_;
};

}  // namespace tka::command
