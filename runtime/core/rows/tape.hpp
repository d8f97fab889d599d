#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>

#include "core/kernel/kernel.hpp"
#include "core/rows/sparse_rows.hpp"

namespace tka::detail {

/// Records passes over rows, and runs them in batches.
///
/// Skewed tiles: a cell depends only on cells to its left, so a batch runs tile by tile from the
/// left, all its passes on one tile while that is in cache. A pass that reuses a buffer must not
/// overwrite what an earlier pass will read for its next tile, so it lags by that pass's shift.
/// Lags never fall along a batch. Hence a pass on a tile needs only the same and earlier passes on
/// the tile before, and threads can follow one another through the tiles in a wavefront. Every cell
/// gets the same value in any such order.
class Tape {
 public:
  /// A dry tape counts passes, cells and rows, and touches no cell. Only sparse rows, whose work no
  /// dry run can tell, spend from the allowance.
  Tape(const Layout& layout, bool dry, Allowance& allowance);

  const Layout& layout() const { return layout_; }
  Pool& pool() { return pool_; }
  Deadline& deadline() { return context_.deadline; }
  /// Cells read and written so far.
  double traffic() const { return traffic_; }

  /// A new buffer whose cells `from` to `to` will hold the maximum of the planes.
  Buffer record(std::span<const Plane> planes, std::int64_t from, std::int64_t to);
  /// A new buffer whose first cell is 0.
  Buffer zero();

  /// Runs what is recorded. Cells can be read only after this.
  void flush();
  bool spans(const Plane& plane, std::int64_t cell) const {
    return cell >= plane.low && (!layout_.exact_weight || cell <= plane.high);
  }
  std::int64_t read(const Plane& plane, std::int64_t cell) const {
    if (sparse_) {
      const auto cells = sparse_->cells_of(plane, cell, cell);
      return cells.empty() ? layout_.nothing : cells[0].profit + plane.add;
    }
    return cell_at(pool_.data(plane.buffer), std::min(cell, plane.high) - plane.shift) + plane.add;
  }

  /// Shows `visit(cell, profit)` each undominated answer in a range of cells, until it returns
  /// false.
  template <class Visit>
  void scan(const Plane& plane, std::int64_t from, std::int64_t to, Visit visit) {
    flush();
    to = std::min(to, plane.high);
    from = std::max(layout_.exact_weight ? from : std::min(from, plane.high), plane.low);
    if (sparse_) {
      for (const auto [index, profit] : sparse_->cells_of(plane, from, to)) {
        if (!visit(std::max(index + plane.shift, from), profit + plane.add)) return;
      }
      return;
    }
    std::int64_t to_beat = layout_.lowest_profit - 1;
    for (std::int64_t cell = from; cell <= to; ++cell) {
      if ((cell + 1) % (1 << 20) == 0) context_.deadline.poll();
      const std::int64_t profit = read(plane, cell);
      if (profit <= to_beat) continue;
      if (!visit(cell, profit)) return;
      if (!layout_.exact_weight) to_beat = profit;
    }
  }

 private:
  struct Pass {
    Buffer out;
    std::uint32_t first_plane;
    std::uint32_t planes;
    std::int64_t from;
    std::int64_t end;
    std::int64_t lag;
  };

  std::int64_t cell_at(const std::byte* row, std::int64_t index) const {
    switch (layout_.cell_bytes) {
      case 2:
        return reinterpret_cast<const std::int16_t*>(row)[index];
      case 4:
        return reinterpret_cast<const std::int32_t*>(row)[index];
      default:
        return reinterpret_cast<const std::int64_t*>(row)[index];
    }
  }
  void run_batch();
  void run(const Pass& pass, std::int64_t from, std::int64_t end) const;

  Layout layout_;
  bool dry_;
  Context& context_;
  Pool pool_;
  std::optional<SparseRows> sparse_;
  Kernel kernel_;
  Vector<Pass> passes_;
  Vector<Plane> planes_;
  Vector<std::int64_t> lag_to_reuse_;  // by buffer
  std::int64_t batch_cells_ = 0;
  double traffic_ = 0;
};

}  // namespace tka::detail
