#include "base/pages.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <new>

#include "tka/detail/workspace.hpp"

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define TKA_ADDRESS_SANITIZER
#endif
#endif

namespace tka::detail {
namespace {

thread_local BlockCache* active_cache = nullptr;
thread_local std::size_t most_cached_bytes = 0;

// There are four classes for each doubling: class 4 e + m holds blocks of (4 + m) 2^e bytes.
std::size_t size_of_class(std::size_t size_class) { return (4 + size_class % 4) << size_class / 4; }
std::size_t class_for(std::size_t bytes) {
  const std::size_t below = std::max<std::size_t>(bytes, 16) - 1;
  const auto exponent = static_cast<std::size_t>(std::bit_width(below) - 3);
  return 4 * exponent + (below >> exponent) - 3;
}

bool is_large(std::size_t bytes) { return bytes >= huge_page / 2; }
std::size_t in_huge_pages(std::size_t bytes) { return (bytes + huge_page - 1) & ~(huge_page - 1); }

void* allocate_block(std::size_t bytes) {
  return is_large(bytes) ? map_huge_pages(in_huge_pages(bytes)) : ::operator new(bytes);
}

void free_block(void* block, std::size_t bytes) noexcept {
  if (is_large(bytes)) {
    unmap_huge_pages(block, in_huge_pages(bytes));
  } else {
    ::operator delete(block);
  }
}

}  // namespace

#if defined(__SANITIZE_ADDRESS__) || defined(TKA_ADDRESS_SANITIZER)
const std::size_t small_block_bytes = 0;
#else
const std::size_t small_block_bytes = 8 << 10;
#endif

BlockCache::~BlockCache() {
  for (std::size_t size_class = 0; size_class < first_.size(); ++size_class) {
    while (void* block = take(size_class)) free_block(block, size_of_class(size_class));
  }
}

void* BlockCache::take(std::size_t size_class) noexcept {
  void*& first = first_[size_class];
  return first == nullptr ? nullptr : std::exchange(first, *static_cast<void**>(first));
}

void BlockCache::keep(void* block, std::size_t size_class) noexcept {
  new (block) void*(std::exchange(first_[size_class], block));
}

CachedBlocks::CachedBlocks(BlockCache* cache, std::size_t most_bytes)
    : outer_(std::exchange(active_cache, cache)),
      outer_bytes_(std::exchange(most_cached_bytes, most_bytes)) {}
CachedBlocks::~CachedBlocks() {
  active_cache = outer_;
  most_cached_bytes = outer_bytes_;
}

void* allocate_pages(std::size_t bytes) {
  if (bytes > SIZE_MAX / 4) throw std::bad_alloc();
  const std::size_t size_class = class_for(bytes);
  void* const cached = active_cache == nullptr ? nullptr : active_cache->take(size_class);
  return cached != nullptr ? cached : allocate_block(size_of_class(size_class));
}

void free_pages(void* block, std::size_t bytes) noexcept {
  const std::size_t size_class = class_for(bytes);
  if (active_cache != nullptr && bytes <= most_cached_bytes)
    return active_cache->keep(block, size_class);
  free_block(block, size_of_class(size_class));
}

}  // namespace tka::detail
