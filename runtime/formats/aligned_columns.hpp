#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "formats/records.hpp"

namespace tka::formats {

/// Where the columns of a table that is lined up with spaces stand. Only that can tell an empty
/// cell from none, and a cell of two words from two cells.
class AlignedColumns {
 public:
  /// `start` is the offset of the header's line.
  AlignedColumns(std::string_view text, std::size_t start);

  /// A field for each column, if each cell of the line at `start` begins or ends where its header
  /// does. `words` are the line's own fields.
  std::optional<std::vector<Records::Field>> place(std::span<const Records::Field> words,
                                                   std::size_t start) const;

 private:
  /// In characters from the start of the line.
  struct Extent {
    std::size_t first;
    std::size_t end;
  };
  std::vector<Extent> extents_of(std::span<const Records::Field> words, std::size_t start) const;

  std::string_view text_;
  std::vector<Extent> headers_;
};

}  // namespace tka::formats
