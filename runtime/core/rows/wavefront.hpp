#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

namespace tka::detail {

/// Runs tiles on several threads, where pass i of a tile must follow passes 0 to i of every tile
/// before it. Tiles are claimed in order, so the one that a thread waits for is always being run.
class Wavefront {
 public:
  /// The number of passes that are over in a tile and in all before it.
  struct alignas(64) Progress {
    std::atomic<std::size_t> passes{0};
  };

  /// A tile's place in the front. Bracket each pass with `begin` and `end`, in rising order.
  class Turn {
   public:
    Turn() = default;
    Turn(const Progress& before, Progress& own) : before_(&before), own_(&own) {}

    void begin(std::size_t pass) {
      if (before_ != nullptr && seen_ <= pass) wait_for(pass);
    }
    void end(std::size_t pass) {
      if (own_ != nullptr) own_->passes.store(pass + 1, std::memory_order_release);
    }

   private:
    void wait_for(std::size_t pass);

    const Progress* before_ = nullptr;
    Progress* own_ = nullptr;
    std::size_t seen_ = 0;
  };

  /// Uses at most `threads`, the caller's among them. `run_tile` must not throw.
  static void run(std::size_t tiles, int threads,
                  const std::function<void(std::size_t, Turn&)>& run_tile);
};

}  // namespace tka::detail
