#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"
#include "tka/tree.hpp"

namespace tka::formats {

/// One input tree or forest with the rows that it came from. Vertex v is row v of `sheet`.
struct TreeTable {
  static constexpr std::int32_t no_row = -1;

  Sheet sheet;
  std::size_t id_column = 0;
  /// Absent where nesting or edges gave the parents.
  std::optional<std::size_t> parent_column{};
  Tree tree;
  Format format = Format::table;
  std::optional<DecimalMark> decimal{};
  /// The table of --attributes, which the trees of a file share, and each vertex's row in it.
  std::shared_ptr<const Sheet> attributes{};
  std::vector<std::int32_t> attribute_rows{};
  std::size_t attribute_key_column = 0;
  /// Whether the input had one. Excel needs it back, to read a table as UTF-8.
  bool byte_order_mark = false;
  /// As in a Draft.
  std::vector<std::uint32_t> turned_lines{};

  /// Whether a cell such as 1.500 surely has a decimal point.
  bool has_decimal_points() const {
    return decimal ? decimal == DecimalMark::point : sheet.delimiter != ';';
  }
  std::size_t size() const { return tree.size(); }
  /// Distinct, not empty, valid UTF-8, and spelled as in the input.
  std::string_view id(Vertex vertex) const {
    return sheet.cell(static_cast<std::size_t>(vertex), id_column);
  }
};

}  // namespace tka::formats
