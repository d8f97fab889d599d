#include "base/pages.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <new>

namespace tka::detail {
namespace {

constexpr std::align_val_t line_alignment{64};

bool is_large(std::size_t bytes) { return bytes >= huge_page / 2; }
std::size_t in_huge_pages(std::size_t bytes) { return (bytes + huge_page - 1) & ~(huge_page - 1); }

}  // namespace

void* allocate_pages(std::size_t bytes) {
  if (!is_large(bytes)) return ::operator new(bytes, line_alignment);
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

void free_pages(void* block, std::size_t bytes) noexcept {
  if (is_large(bytes)) {
    munmap(block, in_huge_pages(bytes));
  } else {
    ::operator delete(block, line_alignment);
  }
}

}  // namespace tka::detail
