#include "core/rows/pool.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {

// The spare lines keep rows whose length is a power of two out of each other's cache sets.
Pool::Pool(double row_bytes, bool dry, Context& context)
    : row_bytes_((std::ceil(row_bytes / cache_line) + (row_bytes < 4096 ? 0 : 5)) * cache_line),
      dry_(dry),
      context_(context) {}

Buffer Pool::acquire() {
  if (free_.empty()) {
    rows_.push_back({dry_ ? nullptr : carve(), 0});
    free_.push_back(static_cast<Buffer>(rows_.size() - 1));
  }
  const Buffer buffer = free_.back();
  free_.pop_back();
  retain(buffer);
  return buffer;
}

std::byte* Pool::carve() {
  context_.memory.need(bytes() + row_bytes_, "the rows");
  const auto size = static_cast<std::size_t>(row_bytes_);
  if (slabs_.empty() || carved_ + size > slabs_.back().size()) {
    // Few allocations, and little room that is never used.
    constexpr std::size_t slab_bytes = 16 << 20;
    constexpr std::size_t max_rows = 64;
    const std::size_t rows_per_slab = std::clamp<std::size_t>(slab_bytes / size, 1, max_rows);
    slabs_.emplace_back(size * rows_per_slab);
    carved_ = 0;
  }
  carved_ += size;
  return slabs_.back().data() + carved_ - size;
}

}  // namespace tka::detail
