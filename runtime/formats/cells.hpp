#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/tree_table.hpp"

namespace tka::formats {

/// One column by vertex, from the tree's own file, from --attributes, or from both: a cell of the
/// attributes that is not empty comes first.
class Cells {
 public:
  struct Source {
    const Sheet* sheet;
    std::size_t row;
    std::size_t column;

    std::string_view text() const { return sheet->cell(row, column); }
    CellType type() const { return sheet->type(row, column); }
  };

  Cells(const TreeTable& table, std::optional<std::size_t> own, std::optional<std::size_t> joined)
      : table_(&table), own_(own), joined_(joined) {}

  /// The column under `header`. Throws InputError that says how to map `name` if there is none.
  static Cells find(const TreeTable& table, std::string_view name, std::string_view header,
                    Warnings& warnings);
  /// Every column that has a header or a value, the tree's own first.
  static std::vector<Cells> all(const TreeTable& table);

  std::size_t size() const { return table_->sheet.rows(); }
  const std::string& header() const;
  bool is_own(std::optional<std::size_t> column) const { return column && own_ == column; }

  /// Absent where the column is only in the attributes, and the vertex has no row there.
  std::optional<Source> source(std::size_t vertex) const;
  std::string_view operator[](std::size_t vertex) const {
    if (!joined_) return table_->sheet.cell(vertex, *own_);
    const auto found = source(vertex);
    return found ? found->text() : std::string_view();
  }

  /// "file:line: column 'header'", to start a message about one cell.
  std::string place(std::size_t vertex) const;

 private:
  const TreeTable* table_;
  std::optional<std::size_t> own_;
  std::optional<std::size_t> joined_;
};

}  // namespace tka::formats
