#include "core/control/jobs.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "core/control/thread_pool.hpp"

namespace tka::detail {

Jobs::Jobs(std::size_t count, double bytes_for_a_job, Context& context)
    : count_(count), context_(context) {
  std::size_t threads =
      count > 1 ? std::min(count, static_cast<std::size_t>(context.usable_threads())) : 1;
  while (threads > 1 && !context.memory.fits(static_cast<double>(threads) * bytes_for_a_job))
    --threads;
  while (threads_.size() < threads)
    threads_.emplace_back(threads_.size(), context.for_one_of(threads));
}

void Jobs::run(const std::function<void(std::size_t, Thread&)>& job) {
  std::atomic<bool> has_failed = false;
  const auto run_one = [&](std::size_t number, std::size_t thread) {
    try {
      if (!has_failed) job(number, threads_[thread]);
    } catch (...) {
      has_failed = true;
      throw;
    }
  };
  ThreadPool pool;
  pool.grow_to(static_cast<int>(threads()));
  context_.stats.threads = std::max(context_.stats.threads, pool.threads());
  always_after([&] { pool.run(count_, run_one); },
               [this] {
                 for (Thread& thread : threads_) context_.take_counts_of(thread.context);
                 act_on_reports();
               });
}

void Jobs::report(const Thread& from, std::function<void()> action) {
  {
    const std::lock_guard lock(mutex_);
    reports_.push_back(std::move(action));
  }
  if (from.number == 0) act_on_reports();
}

void Jobs::act_on_reports() {
  std::unique_lock lock(mutex_);
  const std::vector<std::function<void()>> actions = std::exchange(reports_, {});
  lock.unlock();
  for (const std::function<void()>& action : actions) action();
}

}  // namespace tka::detail
