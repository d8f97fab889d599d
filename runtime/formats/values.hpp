#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "formats/read_options.hpp"
#include "formats/tree_table.hpp"
#include "tka/number.hpp"

namespace tka::formats {

/// A column as the constraint names it, and the header to read it from: the same, unless
/// `--column NAME=HEADER` says otherwise.
struct ColumnName {
  std::string_view name;
  std::string_view header;
};

/// A column that any set `costs` is a weight, and may not be negative.
enum class Role { weight, profit };

// Each of these gives one value for each vertex, or throws InputError with line, column and value.

/// An empty cell counts as 0, with one warning for the column.
std::vector<Number> read_numbers(const TreeTable& table, ColumnName column, Role role,
                                 Warnings& warnings);

/// The cells as they are, without surrounding spaces.
std::vector<std::string> read_texts(const TreeTable& table, ColumnName column, Warnings& warnings);

/// For a column that makes groups: of marks such as NA, and of names that are one number.
void warn_of_groups(const TreeTable& table, ColumnName column, Warnings& warnings);

/// 1 for the members of a label: the cells that hold one of `values`, or with no `values`, a yes.
/// There a missing value is a no, with one warning for the column.
std::vector<std::uint8_t> read_label(const TreeTable& table, ColumnName column,
                                     std::span<const std::string_view> values, Warnings& warnings);

}  // namespace tka::formats
