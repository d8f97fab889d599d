#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/system.hpp"

namespace tka::detail {

inline constexpr std::size_t cache_line = 64;

class BlockCache;
struct Slab;

/// While it lives, this thread's blocks come from a cache, if one is given, and go back to it.
///
/// A fresh page costs more than most uses of it, and a huge page a tenth as much for each byte. So
/// once a solve has needed some fresh blocks, the next ones are cut from *slabs*, of a huge page
/// each. A block may outlive all this, but it then keeps its whole slab.
class CachedBlocks {
 public:
  /// A helper thread keeps the same as a solve, but cuts no slabs: its blocks may end up in a cache
  /// that lasts.
  enum class Keeps { all, what_one_solve_reuses, what_a_helper_reuses };

  explicit CachedBlocks(BlockCache* cache, Keeps keeps = Keeps::what_one_solve_reuses);
  CachedBlocks(const CachedBlocks&) = delete;
  CachedBlocks& operator=(const CachedBlocks&) = delete;
  ~CachedBlocks();

  /// Starts on slabs at once, if so many bytes would lead to them anyway.
  void expect(std::size_t bytes);
  /// Null if it has no block of that class to give.
  void* take(std::size_t size_class);
  /// Whether it has taken the block.
  bool keeps(void* block, std::size_t size_class) noexcept;

 private:
  CachedBlocks* outer_;
  BlockCache* cache_;
  Keeps keeps_;
  std::size_t fresh_bytes_ = 0;  // of the blocks that fit a slab
  Slab* slab_ = nullptr;
};

/// Large blocks have huge pages of their own, where the system has them.
/// Throws std::bad_alloc.
void* allocate_pages(std::size_t bytes);
void free_pages(void* block, std::size_t bytes) noexcept;

/// Room for some values that need no constructor, at the start of a cache line. It is not cleared,
/// so the part that is never used costs nothing.
template <class T>
class Room {
 public:
  Room() = default;
  explicit Room(std::size_t size) : size_(size), block_(allocate_pages(bytes())) {}
  Room(Room&& other) noexcept : size_(other.size_), block_(std::exchange(other.block_, nullptr)) {}
  Room& operator=(Room&& other) noexcept {
    std::swap(size_, other.size_);
    std::swap(block_, other.block_);
    return *this;
  }
  ~Room() {
    if (block_ != nullptr) free_pages(block_, bytes());
  }

  T* data() const {
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(block_) % cache_line;
    return reinterpret_cast<T*>(static_cast<std::byte*>(block_) + lead);
  }
  T& operator[](std::size_t index) const { return data()[index]; }
  std::size_t size() const { return size_; }

 private:
  std::size_t bytes() const { return size_ * sizeof(T) + cache_line; }

  std::size_t size_ = 0;
  void* block_ = nullptr;
};

template <class T>
struct PageAllocator {
  using value_type = T;

  PageAllocator() = default;
  template <class U>
  PageAllocator(const PageAllocator<U>& /*unused*/) {}

  // NOLINTBEGIN(bugprone-sizeof-expression): T may be a pointer
  T* allocate(std::size_t count) { return static_cast<T*>(allocate_pages(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) noexcept { free_pages(block, count * sizeof(T)); }
  // NOLINTEND(bugprone-sizeof-expression)
  bool operator==(const PageAllocator&) const = default;
};

/// For all that a solve allocates.
template <class T>
using Vector = std::vector<T, PageAllocator<T>>;

/// Reserves room in huge pages too, for the plain vectors and strings of an interface.
template <class Container>
void reserve_large(Container& container, std::size_t count) {
  container.reserve(count);
  const std::size_t bytes = count * sizeof(*container.data());
  if (bytes >= huge_page) advise_huge_pages(container.data(), bytes);
}

}  // namespace tka::detail
