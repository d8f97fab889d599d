#pragma once

#include <cstddef>
#include <cstdint>

#include "base/pages.hpp"
#include "core/control/context.hpp"

namespace tka::detail {

using Buffer = std::int32_t;

/// Rows of one length, counted by reference. The last one freed is the next one used, since it is
/// the one in cache. A dry pool only counts.
class Pool {
 public:
  Pool(double row_bytes, bool dry, Context& context);

  /// Comes with one reference.
  Buffer acquire();
  void retain(Buffer buffer) { ++rows_[static_cast<std::size_t>(buffer)].references; }
  void release(Buffer buffer) {
    if (--rows_[static_cast<std::size_t>(buffer)].references == 0) free_.push_back(buffer);
  }

  std::byte* data(Buffer buffer) const { return rows_[static_cast<std::size_t>(buffer)].data; }
  std::size_t rows() const { return rows_.size(); }
  double bytes() const { return row_bytes_ * static_cast<double>(rows_.size()); }

 private:
  struct Entry {
    std::byte* data;
    int references;
  };

  std::byte* carve();

  double row_bytes_;
  bool dry_;
  Context& context_;
  Vector<Entry> rows_;
  Vector<Buffer> free_;
  Vector<Room<std::byte>> slabs_;
  std::size_t carved_ = 0;  // of the last slab
};

}  // namespace tka::detail
