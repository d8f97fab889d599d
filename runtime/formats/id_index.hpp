#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "formats/sheet.hpp"

namespace tka::formats {

/// From a cell of one column to its row, with no copy of the text. Small whole numbers, the usual
/// ids of large files, index an array; all others go to an open-addressing table.
class IdIndex {
 public:
  static constexpr std::int32_t absent = -1;

  /// An empty index. The sheet may change later, but not its number of rows or an inserted cell.
  IdIndex(const Sheet& sheet, std::size_t column);
  /// Every row. Throws InputError for an id that is empty or given twice.
  static IdIndex of_all_rows(const Sheet& sheet, std::size_t column);
  [[noreturn]] static void refuse_twice(const Sheet& sheet, std::size_t column, std::int32_t first,
                                        std::size_t row);

  /// Adds a row, unless another has its id: then returns that one.
  std::int32_t insert(std::size_t row);
  std::int32_t find(std::string_view id) const { return look_up(id, true); }
  /// `find` for each cell of another column, but faster.
  std::vector<std::int32_t> find_all(std::size_t column) const;
  /// Also matches across surrounding spaces, and `7.0` or `1e+05` with the whole number.
  std::int32_t find_loosely(std::string_view id) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::int32_t row = absent;
  };
  std::size_t as_number(std::string_view id) const;
  std::size_t probe(std::string_view id, std::uint32_t hash, bool checks_text) const;
  std::int32_t look_up(std::string_view id, bool checks_text) const;
  void prefetch(std::string_view id) const;

  const Sheet& sheet_;
  std::size_t column_;
  std::size_t number_limit_;
  detail::Vector<std::int32_t> by_number_;  // both are allocated on first use
  detail::Vector<Slot> slots_;
};

/// A whole number as a table with gaps holds it, `7.0`, `7,0` or `1e+05`, in plain digits.
/// Any other text comes back as it is.
std::string without_fraction(std::string_view id);

/// What files write for "no parent". It counts only where no row has it as its id.
bool is_root_mark(std::string_view parent);

}  // namespace tka::formats
