#pragma once

#include <algorithm>
#include <span>

#include "core/control/allowance.hpp"
#include "core/labels/pareto.hpp"
#include "core/rows/plane.hpp"

namespace tka::detail {

/// The buffers of a sparse layout: sorted lists, which have a shift and a maximum too. A pass takes
/// time in proportion to its labels, however large the weights are, and is run at once.
class SparseRows {
 public:
  using Cell = Sums;  ///< its weight is its index in the row

  SparseRows(const Layout& layout, Allowance& allowance) : layout_(layout), allowance_(allowance) {}

  void write_zero(Buffer out);
  /// The maximum of the planes, from the cell that `from` repeats up to `to`.
  void write_maximum(Buffer out, std::span<const Plane> planes, std::int64_t from, std::int64_t to);

  /// The cells of the plane's buffer that stand for its own from `from` to `to`.
  std::span<const Cell> cells_of(const Plane& plane, std::int64_t from, std::int64_t to) const;

 private:
  struct Store {
    Room<Cell> cells;
    std::size_t size = 0;
    std::int64_t trims = 0;
  };
  struct Offset {
    Cell by;
    Cell operator()(const Cell& cell) const {
      return {cell.weight + by.weight, cell.profit + by.profit};
    }
  };
  using Shifted = ShiftedList<Cell, Offset>;

  Store& store_of(Buffer buffer);
  void merge(Shifted a, Shifted b, Store& out);
  void trim(Store& row) const;

  Layout layout_;
  Allowance& allowance_;
  Vector<Store> stores_;
  Store spare_;
  double bytes_ = 0;
};

}  // namespace tka::detail
