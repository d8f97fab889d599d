#include "core/control/jobs.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <atomic>
#include <stdexcept>

namespace tka::detail {
namespace {

TEST_CASE("a pool runs each task once, and throws what the earliest threw") {
  ThreadPool pool;
  pool.grow_to(4);
  for (const std::size_t count : {0, 1, 3, 1000}) {
    std::vector<int> runs(count);
    pool.run(count, [&](std::size_t task, std::size_t /*thread*/) { ++runs[task]; });
    CHECK(std::ranges::count(runs, 1) == std::ssize(runs));
  }
  std::atomic<int> started = 0;
  const auto fail_from_5 = [&](std::size_t task, std::size_t /*thread*/) {
    ++started;
    if (task >= 5) throw std::runtime_error(std::to_string(task));
  };
  CHECK_THROWS_WITH(pool.run(1000, fail_from_5), "5");
  CHECK(started <= 5 + pool.threads());
}

TEST_CASE("a job that needs most of the memory gets it") {
  constexpr std::size_t limit = 600 << 20;
  const Options options{.memory_limit = limit};
  Context context(options);
  Jobs jobs(2, 0, context);
  std::vector<int> ends(6);
  jobs.run(ends.size(), [&](std::size_t job, std::size_t /*thread*/, Allowance& allowance) {
    allowance.context().memory.need(job % 2 == 0 ? 0.9 * limit : 1, "a job");
    ++ends[job];
  });
  CHECK(std::ranges::count(ends, 1) == std::ssize(ends));
  const auto need_too_much = [](std::size_t, std::size_t, Allowance& allowance) {
    allowance.context().memory.need(1.1 * limit, "a job");
  };
  CHECK_THROWS_AS(jobs.run(1, need_too_much), Interrupted);
}

}  // namespace
}  // namespace tka::detail
