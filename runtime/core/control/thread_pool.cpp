#include "core/control/thread_pool.hpp"

#include <utility>

#include "base/pages.hpp"
#include "tka/detail/workspace.hpp"

namespace tka::detail {

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    is_closing_ = true;
  }
  has_tasks_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

void ThreadPool::grow_to(int threads) {
  try {
    while (this->threads() < threads)
      helpers_.emplace_back(&ThreadPool::serve, this, helpers_.size() + 1);
  } catch (const std::exception&) {
    // The threads that there are will run every task.
  }
}

void ThreadPool::serve(std::size_t thread) {
  BlockCache blocks;
  const CachedBlocks cached(&blocks, CachedBlocks::Keeps::what_a_helper_reuses);
  std::unique_lock lock(mutex_);
  while (!is_closing_) {
    run_tasks(thread, lock);
    has_tasks_.wait(lock, [this] { return is_closing_ || started_ < count_; });
  }
}

void ThreadPool::run_tasks(std::size_t thread, std::unique_lock<std::mutex>& lock) {
  while (started_ < count_) {
    const std::size_t number = started_++;
    std::exception_ptr failure;
    lock.unlock();
    try {
      (*task_)(number, thread);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    if (failure && (!failure_ || number < failed_task_)) {
      failure_ = std::move(failure);
      failed_task_ = number;
      count_ = started_;
    }
    if (++finished_ == count_) has_finished_.notify_one();
  }
}

void ThreadPool::run(std::size_t count, const Task& task) {
  std::unique_lock lock(mutex_);
  task_ = &task;
  count_ = count;
  started_ = finished_ = 0;
  has_tasks_.notify_all();
  run_tasks(0, lock);
  has_finished_.wait(lock, [this] { return finished_ == count_; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

}  // namespace tka::detail
