#include "base/pages.hpp"

#include <algorithm>
#include <atomic>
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

/// It stands at the start of its huge page.
struct alignas(std::max_align_t) Slab {
  std::atomic<std::size_t> users{1};  ///< its blocks, and whoever is still cutting them
  std::size_t used = sizeof(Slab);
};

namespace {

// AddressSanitizer must see the edges of each block, and see it freed.
#if defined(__SANITIZE_ADDRESS__) || defined(TKA_ADDRESS_SANITIZER)
constexpr bool is_sanitized = true;
#else
constexpr bool is_sanitized = false;
#endif

/// Clearing a slab takes about as long as faulting in the first, of which much is never touched.
/// The second bounds the memory that lies in classes which are no longer asked for.
constexpr std::size_t bytes_before_slabs = 512 << 10;
constexpr std::size_t most_bytes_in_slabs = 32 << 20;
/// One solve keeps all its freed blocks up to the first size, since a search frees thousands of
/// them for each large one, and one of each class up to the second.
constexpr std::size_t small_block = 8 << 10;
constexpr std::size_t largest_spare_block = 8 << 20;

thread_local CachedBlocks* active_blocks = nullptr;

/// It comes before each block that is not large.
struct alignas(std::max_align_t) BlockHeader {
  Slab* slab;  ///< none if it is from `new`
};

BlockHeader* header_of(void* block) { return static_cast<BlockHeader*>(block) - 1; }

bool is_large(std::size_t bytes) { return bytes >= huge_page / 2; }
bool has_header(std::size_t bytes) { return !is_sanitized && !is_large(bytes); }
std::size_t rounded_up(std::size_t bytes, std::size_t unit) {
  return (bytes + unit - 1) & ~(unit - 1);
}

// There are four classes for each doubling: class 4 e + m holds blocks of (4 + m) 2^e bytes.
std::size_t size_of_class(std::size_t size_class) { return (4 + size_class % 4) << size_class / 4; }
std::size_t class_for(std::size_t bytes) {
  const std::size_t below =
      (is_large(bytes) ? rounded_up(bytes, huge_page) : std::max<std::size_t>(bytes, 16)) - 1;
  const auto exponent = static_cast<std::size_t>(std::bit_width(below) - 3);
  return 4 * exponent + (below >> exponent) - 3;
}

void release(Slab* slab) noexcept {
  if (slab != nullptr && --slab->users == 0) unmap_huge_pages(slab, huge_page);
}

void* allocate_block(std::size_t bytes) {
  if (is_large(bytes)) return map_huge_pages(rounded_up(bytes, huge_page));
  if (!has_header(bytes)) return ::operator new(bytes);
  return new (::operator new(sizeof(BlockHeader) + bytes)) BlockHeader{nullptr} + 1;
}

void free_block(void* block, std::size_t bytes) noexcept {
  if (is_large(bytes)) return unmap_huge_pages(block, rounded_up(bytes, huge_page));
  if (!has_header(bytes)) return ::operator delete(block);
  BlockHeader* const header = header_of(block);
  header->slab != nullptr ? release(header->slab) : ::operator delete(header);
}

}  // namespace

BlockCache::~BlockCache() {
  for (std::size_t size_class = 0; size_class < first_.size(); ++size_class) {
    while (void* block = take(size_class)) free_block(block, size_of_class(size_class));
  }
}

void* BlockCache::take(std::size_t size_class) noexcept {
  ++lent_[size_class];
  void*& first = first_[size_class];
  return first == nullptr ? nullptr : std::exchange(first, *static_cast<void**>(first));
}

bool BlockCache::keep(void* block, std::size_t size_class) noexcept {
  if (lent_[size_class] == 0) return false;
  --lent_[size_class];
  new (block) void*(std::exchange(first_[size_class], block));
  return true;
}

CachedBlocks::CachedBlocks(BlockCache* cache, Keeps keeps)
    : outer_(std::exchange(active_blocks, cache != nullptr ? this : nullptr)),
      cache_(cache),
      keeps_(keeps) {}

CachedBlocks::~CachedBlocks() {
  release(slab_);
  active_blocks = outer_;
}

void CachedBlocks::expect(std::size_t bytes) {
  if (bytes > bytes_before_slabs) fresh_bytes_ = std::max(fresh_bytes_, bytes_before_slabs);
}

void* CachedBlocks::take(std::size_t size_class) {
  if (void* const block = cache_->take(size_class)) return block;
  if (!has_header(size_of_class(size_class)) || fresh_bytes_ > most_bytes_in_slabs) return nullptr;
  const std::size_t bytes =
      sizeof(BlockHeader) + rounded_up(size_of_class(size_class), sizeof(BlockHeader));
  if ((fresh_bytes_ += bytes) <= bytes_before_slabs || keeps_ == Keeps::what_a_helper_reuses)
    return nullptr;
  if (slab_ == nullptr || slab_->used + bytes > huge_page)
    release(std::exchange(slab_, new (map_huge_pages(huge_page)) Slab));
  ++slab_->users;
  std::byte* const place =
      reinterpret_cast<std::byte*>(slab_) + std::exchange(slab_->used, slab_->used + bytes);
  return new (place) BlockHeader{slab_} + 1;
}

bool CachedBlocks::keeps(void* block, std::size_t size_class) noexcept {
  const std::size_t bytes = size_of_class(size_class);
  const bool is_as_in_a_slab =
      keeps_ == Keeps::what_a_helper_reuses && fresh_bytes_ <= most_bytes_in_slabs;
  const bool is_reused =
      bytes <= small_block ||
      (has_header(bytes) && (is_as_in_a_slab || header_of(block)->slab != nullptr)) ||
      (is_large(bytes) && bytes <= largest_spare_block && !cache_->has(size_class));
  return (keeps_ == Keeps::all || (is_reused && !is_sanitized)) && cache_->keep(block, size_class);
}

void* allocate_pages(std::size_t bytes) {
  if (bytes > SIZE_MAX / 4) throw std::bad_alloc();
  const std::size_t size_class = class_for(bytes);
  void* const block = active_blocks != nullptr ? active_blocks->take(size_class) : nullptr;
  return block != nullptr ? block : allocate_block(size_of_class(size_class));
}

void free_pages(void* block, std::size_t bytes) noexcept {
  const std::size_t size_class = class_for(bytes);
  if (active_blocks == nullptr || !active_blocks->keeps(block, size_class))
    free_block(block, size_of_class(size_class));
}

}  // namespace tka::detail
