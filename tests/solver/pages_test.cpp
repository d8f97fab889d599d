#include "base/pages.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <random>
#include <thread>

#include "tka/detail/workspace.hpp"

namespace tka::detail {
namespace {

using Block = Vector<std::size_t>;

/// Each block is filled with its own place.
bool are_intact(const std::vector<Block>& blocks) {
  return std::ranges::all_of(blocks, [&](const Block& block) {
    const auto place = static_cast<std::size_t>(&block - blocks.data());
    return std::ranges::count(block, place) == std::ssize(block) &&
           reinterpret_cast<std::uintptr_t>(block.data()) % alignof(std::max_align_t) == 0;
  });
}

TEST_CASE("blocks never overlap, and may outlive their cache and their thread") {
  for (const auto keeps : {CachedBlocks::Keeps::all, CachedBlocks::Keeps::what_one_solve_reuses,
                           CachedBlocks::Keeps::what_a_helper_reuses}) {
    std::vector<Block> blocks(300);
    const auto replace_some = [&](unsigned seed) {
      std::mt19937 random(seed);
      BlockCache cache;
      const CachedBlocks cached(&cache, keeps);
      for (int round = 0; round < 1000; ++round) {
        const std::size_t place = random() % blocks.size();
        const std::size_t most = std::size_t{1} << random() % 19;
        blocks[place] = Block(1 + random() % most, place);
      }
    };
    std::thread(replace_some, 1).join();
    CHECK(are_intact(blocks));
    replace_some(2);
    CHECK(are_intact(blocks));
  }
}

TEST_CASE("a cache keeps no more blocks than it was asked for") {
  constexpr std::size_t size_class = 12;
  BlockCache cache;
  std::array<void*, 2> blocks{};
  CHECK(!cache.keep(blocks.data(), size_class));
  CHECK(cache.take(size_class) == nullptr);
  CHECK(cache.keep(blocks.data(), size_class));
  CHECK(!cache.keep(&blocks[1], size_class));
  CHECK(cache.take(size_class) == blocks.data());
  CHECK(!cache.has(size_class));
}

}  // namespace
}  // namespace tka::detail
