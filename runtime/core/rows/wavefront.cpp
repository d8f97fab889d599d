#include "core/rows/wavefront.hpp"

#include <limits>
#include <thread>
#include <vector>

#include "core/control/thread_pool.hpp"

namespace tka::detail {

void Wavefront::Turn::wait_for(std::size_t pass) {
  // Whatever came before this pass is over here, so the next tile need not wait for more than we
  // do.
  while ((seen_ = before_->passes.load(std::memory_order_acquire)) <= pass) {
    own_->passes.store(seen_, std::memory_order_release);
    std::this_thread::yield();
  }
}

void Wavefront::run(std::size_t tiles, int threads,
                    const std::function<void(std::size_t, Turn&)>& run_tile) {
  if (threads == 1) {
    Turn alone;
    for (std::size_t tile = 0; tile < tiles; ++tile) run_tile(tile, alone);
    return;
  }

  constexpr std::size_t last_pass = std::numeric_limits<std::size_t>::max() - 1;
  std::vector<Progress> progress(tiles + 1);
  progress[0].passes = last_pass + 1;
  ThreadPool pool;
  pool.grow_to(threads);
  pool.run(tiles, [&](std::size_t tile, std::size_t /*thread*/) {
    Turn turn(progress[tile], progress[tile + 1]);
    run_tile(tile, turn);
    turn.begin(last_pass);
    turn.end(last_pass);
  });
}

}  // namespace tka::detail
