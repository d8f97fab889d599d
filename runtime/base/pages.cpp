#include "base/pages.hpp"

#include <sys/mman.h>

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
  if (!is_large(bytes)) return ::operator new(bytes);
  const std::size_t size = in_huge_pages(bytes);
  void* mapped =
      mmap(nullptr, size + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = in_huge_pages(address) - address;
  std::byte* block = static_cast<std::byte*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(block + size, huge_page - lead);
  advise_huge_pages(block, size);
  return block;
}

void free_block(void* block, std::size_t bytes) noexcept {
  if (is_large(bytes)) {
    munmap(block, in_huge_pages(bytes));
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
