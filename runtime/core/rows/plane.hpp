#pragma once

#include <cstdint>

#include "core/rows/pool.hpp"

namespace tka::detail {

/// What the cells of the rows are like.
struct Layout {
  std::int64_t last_cell = 0;
  std::size_t cell_bytes = 8;
  /// Cell c is for a weight of exactly c, and may hold no answer. Otherwise it is for at most c.
  bool exact_weight = false;
  /// Cells below this hold no answer.
  std::int64_t lowest_profit = 0;
  /// Stays below `lowest_profit`, and in range, whatever profits are added to it.
  std::int64_t nothing = 0;
  /// A row keeps only the cells where it rises, or that hold an answer of an exact weight.
  bool is_sparse = false;
  /// A sparse row also drops a cell that beats the last by no more than this share. That is done to
  /// an answer at most `max_trims` times.
  double trim = 0;
  std::int64_t max_trims = 0;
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

}  // namespace tka::detail
