#pragma once

#include <optional>

#include "core/model/goal.hpp"
#include "core/rows/tape.hpp"

namespace tka::detail {

/// An instance as the rows see it: its weight is their index and its profit their cell.
///
/// Indexed by profit, the two swap, and a cell is the least weight for exactly that profit,
/// negated. Each vertex's least index is taken off its options. That makes negative profits fit for
/// an index, and lets a decided vertex take no room in the rows.
struct Axis {
  Instance instance;
  Layout layout;
  bool by_profit = false;
  Sums offset{};  ///< what was taken off, for the whole tree

  /// The totals behind a cell, where the vertices in its row had `taken_off` taken off.
  Sums totals(std::int64_t cell, std::int64_t value, const Sums& taken_off) const {
    return by_profit ? Sums{-value, cell + taken_off.profit} : Sums{cell + taken_off.weight, value};
  }
};

/// The layout of the rows for an index, or none if their cells would overflow. No answer earns more
/// than `bound`. With `for_parts`, the rows also serve parts of the tree as inputs of their own.
std::optional<Layout> layout_for(const Instance& instance, const Extremes& extremes, bool by_profit,
                                 std::int64_t bound, bool for_parts);

Axis make_axis(const Instance& instance, const Extremes& extremes, bool by_profit,
               const Layout& layout);

}  // namespace tka::detail
