#include "core/control/jobs.hpp"

#include <algorithm>

#include "core/control/shortcut.hpp"

namespace tka::detail {

Jobs::Jobs(std::size_t most_threads, double bytes_for_a_job, Context& context) : context_(context) {
  std::size_t threads =
      most_threads > 1 ? std::min<std::size_t>(most_threads, context.usable_threads()) : 1;
  while (threads > 1 && !(context.memory.is_ample_for(threads) &&
                          context.memory.fits(static_cast<double>(threads) * bytes_for_a_job)))
    --threads;
  while (contexts_.size() < threads) contexts_.push_back({context.for_one_of(threads)});
  pool_.grow_to(static_cast<int>(threads));
  context.stats.threads = std::max(context.stats.threads, pool_.threads());
}

void Jobs::run(std::size_t count, const Job& job) {
  Vector<char> lacks_room(count);
  const auto run_one = [&](std::size_t number, std::size_t thread) {
    Allowance allowance(context_of(thread), Allowance::unlimited);
    lacks_room[number] = static_cast<char>(!shortcut_finishes(
        allowance, [&] { job(number, thread, allowance); }, [this] { return threads() > 1; }));
  };
  always_after([&] { pool_.run(count, run_one); },
               [this] {
                 for (ThreadContext& own : contexts_) context_.take_counts_of(own.context);
               });
  for (std::size_t number = 0; number < count; ++number) {
    if (lacks_room[number] == 0) continue;
    Context alone = context_.for_one_of(1);
    Allowance allowance(alone, Allowance::unlimited);
    job(number, 0, allowance);
    context_.take_counts_of(alone);
  }
}

}  // namespace tka::detail
