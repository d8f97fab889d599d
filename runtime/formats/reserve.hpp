#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace tka::formats {

/// Reserves room in huge pages where the system has them, as `BigVector` does, for the plain
/// vectors and strings of an interface.
template <class Container>
void reserve_large(Container& container, std::size_t count) {
  container.reserve(count);
#ifdef MADV_HUGEPAGE
  const std::size_t bytes = count * sizeof(*container.data());
  if (bytes < (std::size_t{2} << 20)) return;
  auto* const start = reinterpret_cast<char*>(container.data());
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(start) % 4096;
  madvise(start - into_page, bytes + into_page, MADV_HUGEPAGE);  // only advice: it may fail
#endif
}

}  // namespace tka::formats
