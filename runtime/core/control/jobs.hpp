#pragma once

#include <deque>
#include <functional>
#include <mutex>
#include <vector>

#include "base/pages.hpp"
#include "core/control/allowance.hpp"

namespace tka::detail {

/// Runs searches that do not depend on each other, on as many threads as there is room for. Which
/// thread gets a job is left to chance, so a job's result must not depend on that.
class Jobs {
 public:
  /// What the jobs of one thread answer to, on cache lines that no other writes.
  struct alignas(cache_line) Thread {
    Thread(std::size_t place, const Context& own) : number(place), context(own) {}

    std::size_t number;  ///< the caller's is 0
    Context context;
    Allowance allowance{context, Allowance::unlimited};
  };

  Jobs(std::size_t count, double bytes_for_a_job, Context& context);

  std::size_t threads() const { return threads_.size(); }

  /// They start in order, and no more start once one has thrown.
  void run(const std::function<void(std::size_t, Thread&)>& job);
  /// For a job: has the calling thread do this before `run` ends, however it ends.
  void report(const Thread& from, std::function<void()> action);

 private:
  void act_on_reports();

  std::size_t count_;
  Context& context_;
  std::deque<Thread> threads_;
  std::mutex mutex_;
  std::vector<std::function<void()>> reports_;  // under the mutex
};

}  // namespace tka::detail
