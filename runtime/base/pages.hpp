#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "base/system.hpp"

namespace tka::detail {

inline constexpr std::size_t huge_page = 2 << 20;

/// Memory aligned to a cache line. Large blocks come in huge pages where the system has them.
/// Throws std::bad_alloc.
void* allocate_pages(std::size_t bytes);
void free_pages(void* block, std::size_t bytes) noexcept;

/// An uninitialised block.
class Pages {
 public:
  explicit Pages(std::size_t size) : data_(allocate_pages(size)), size_(size) {}
  Pages(Pages&& other) noexcept : data_(std::exchange(other.data_, nullptr)), size_(other.size_) {}
  Pages& operator=(Pages&&) = delete;
  ~Pages() {
    if (data_ != nullptr) free_pages(data_, size_);
  }

  std::byte* data() const { return static_cast<std::byte*>(data_); }
  std::size_t size() const { return size_; }

 private:
  void* data_;
  std::size_t size_;
};

template <class T>
struct PageAllocator {
  using value_type = T;

  PageAllocator() = default;
  template <class U>
  explicit PageAllocator(const PageAllocator<U>& /*unused*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_pages(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) noexcept { free_pages(block, count * sizeof(T)); }
  bool operator==(const PageAllocator&) const = default;
};

/// For arrays that grow with the tree.
template <class T>
using BigVector = std::vector<T, PageAllocator<T>>;

/// Reserves room in huge pages too, for the plain vectors and strings of an interface.
template <class Container>
void reserve_large(Container& container, std::size_t count) {
  container.reserve(count);
  const std::size_t bytes = count * sizeof(*container.data());
  if (bytes >= huge_page) advise_huge_pages(container.data(), bytes);
}

}  // namespace tka::detail
