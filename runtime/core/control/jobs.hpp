#pragma once

#include <deque>
#include <functional>

#include "base/pages.hpp"
#include "core/control/allowance.hpp"
#include "core/control/thread_pool.hpp"

namespace tka::detail {

/// Runs searches that do not depend on each other, on as many threads as there is room for. Which
/// thread gets a job is left to chance, so a job's result must not depend on that.
class Jobs {
 public:
  /// Gets its own number, that of its thread, and an unlimited allowance. The caller's thread is 0.
  using Job = std::function<void(std::size_t, std::size_t, Allowance&)>;

  Jobs(std::size_t most_threads, double bytes_for_a_job, Context& context);

  std::size_t threads() const { return contexts_.size(); }
  Context& context_of(std::size_t thread) { return contexts_[thread].context; }

  /// They start in order, and no more start once one has thrown. One that its part of the memory
  /// cannot hold is run again at the end, with all of it.
  void run(std::size_t count, const Job& job);

 private:
  /// On cache lines that no other thread writes.
  struct alignas(cache_line) ThreadContext {
    Context context;
  };

  Context& context_;
  std::deque<ThreadContext> contexts_;
  ThreadPool pool_;
};

}  // namespace tka::detail
