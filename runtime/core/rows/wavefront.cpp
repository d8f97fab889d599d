#include "core/rows/wavefront.hpp"

#include <exception>
#include <limits>
#include <thread>
#include <vector>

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
  std::atomic<std::size_t> next{0};
  const auto work = [&] {
    for (std::size_t tile = next++; tile < tiles; tile = next++) {
      Turn turn(progress[tile], progress[tile + 1]);
      run_tile(tile, turn);
      turn.begin(last_pass);
      turn.end(last_pass);
    }
  };
  std::vector<std::thread> helpers;
  helpers.reserve(static_cast<std::size_t>(threads));
  try {
    while (std::ssize(helpers) + 1 < threads) helpers.emplace_back(work);
  } catch (const std::exception&) {
    // The system has no more threads to give, and those that run will claim every tile.
  }
  work();
  for (std::thread& helper : helpers) helper.join();
}

}  // namespace tka::detail
