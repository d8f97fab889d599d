#pragma once

#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace tka::detail {

/// The calling thread and some helpers, which sleep between runs.
class ThreadPool {
 public:
  /// Gets its own number, and that of its thread. The caller's is 0.
  using Task = std::function<void(std::size_t, std::size_t)>;

  ThreadPool() = default;
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// To that many threads, the caller's among them, or to as many as the system gives.
  void grow_to(int threads);
  int threads() const { return static_cast<int>(helpers_.size()) + 1; }

  /// Runs tasks 0 to `count` - 1, which are started in that order, and waits for them all. Once one
  /// has thrown, no more start, and in the end it throws what the earliest of them threw.
  void run(std::size_t count, const Task& task);

 private:
  void serve(std::size_t thread);
  void run_tasks(std::size_t thread, std::unique_lock<std::mutex>& lock);

  std::vector<std::thread> helpers_;
  std::mutex mutex_;  // for all that follows
  std::condition_variable has_tasks_;
  std::condition_variable has_finished_;
  const Task* task_ = nullptr;
  std::size_t count_ = 0;
  std::size_t started_ = 0;
  std::size_t finished_ = 0;
  std::exception_ptr failure_;
  std::size_t failed_task_ = 0;
  bool is_closing_ = false;
};

}  // namespace tka::detail
