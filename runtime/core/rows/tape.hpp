#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/kernel/kernel.hpp"
#include "core/rows/pool.hpp"

namespace tka::detail {

/// What the cells of the rows are like.
struct Layout {
  std::int64_t last_cell = 0;
  std::size_t cell_bytes = 8;
  /// Cell c is for a weight of exactly c, and may hold no answer. Otherwise it is for at most c.
  bool exact = false;
  /// Cells below this hold no answer.
  std::int64_t lowest_profit = 0;
  /// Stays below `lowest_profit`, and in range, whatever profits are added to it.
  std::int64_t nothing = 0;
};

/// A row, as a view of a buffer: its cell c is `buffer[c - shift] + add`, for c from `low` to
/// `high`. No answer is lighter than `low`. Unless weights are exact, cells past `high` repeat that
/// one.
struct Plane {
  Buffer buffer = -1;
  std::int64_t shift = 0;
  std::int64_t add = 0;
  std::int64_t low = 0;
  std::int64_t high = 0;
};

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
  /// A dry tape counts passes, cells and rows, and touches no cell.
  Tape(const Layout& layout, bool dry, Context& context);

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
    return cell >= plane.low && (!layout_.exact || cell <= plane.high);
  }
  std::int64_t read(const Plane& plane, std::int64_t cell) const {
    return cell_at(pool_.data(plane.buffer), std::min(cell, plane.high) - plane.shift) + plane.add;
  }

  /// Shows `visit(cell, profit)` each undominated answer in a range of cells, until it returns
  /// false.
  template <class Visit>
  void scan(const Plane& plane, std::int64_t from, std::int64_t to, Visit visit) {
    flush();
    to = std::min(to, plane.high);
    from = std::max(layout_.exact ? from : std::min(from, plane.high), plane.low);
    std::int64_t to_beat = layout_.lowest_profit - 1;
    for (std::int64_t cell = from; cell <= to; ++cell) {
      if ((cell + 1) % (1 << 20) == 0) context_.deadline.poll();
      const std::int64_t profit = read(plane, cell);
      if (profit <= to_beat) continue;
      if (!visit(cell, profit)) return;
      if (!layout_.exact) to_beat = profit;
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
  int usable_threads();
  void run_batch();
  void run(const Pass& pass, std::int64_t from, std::int64_t end) const;

  Layout layout_;
  bool dry_;
  Context& context_;
  Pool pool_;
  Kernel kernel_;
  std::vector<Pass> passes_;
  std::vector<Plane> planes_;
  std::vector<std::int64_t> lag_to_reuse_;  // by buffer
  std::int64_t batch_cells_ = 0;
  double traffic_ = 0;
  int threads_ = 0;  // looked up when first needed
};

}  // namespace tka::detail
