#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/pages.hpp"
#include "formats/cell_type.hpp"

namespace tka::formats {

/// Rows of UTF-8 text under headers, as read from one file. A cell is a slice of one buffer, so a
/// million rows cost a few allocations.
class Sheet {
 public:
  struct Slice {
    std::uint32_t offset = 0;
    std::uint32_t size = 0;
  };

  /// `text` starts the buffer: a reader may slice it instead of storing copies.
  explicit Sheet(std::string file, std::string text = {});

  const std::string& file() const { return file_; }
  std::size_t rows() const { return lines_.size(); }
  std::size_t columns() const { return columns_.size(); }
  const std::string& header(std::size_t column) const { return columns_[column].header; }
  bool has_cells(std::size_t column) const { return !columns_[column].cells.empty(); }
  /// Empty where nothing was set. Valid until the sheet next changes.
  std::string_view cell(std::size_t row, std::size_t column) const {
    return text(slice(row, column));
  }
  Slice slice(std::size_t row, std::size_t column) const {
    const auto& cells = columns_[column].cells;
    return row < cells.size() ? cells[row] : Slice();
  }
  std::string_view text(Slice slice) const { return {text_.data() + slice.offset, slice.size}; }
  CellType type(std::size_t row, std::size_t column) const {
    const Column& own = columns_[column];
    return row < own.types.size() ? own.types[row] : CellType{own.kind};
  }
  /// Where a row starts, from 1.
  std::uint32_t line(std::size_t row) const { return lines_[row]; }
  /// The first row that starts on this line or later, while the lines rise.
  std::size_t first_row_from(std::uint32_t line) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(lines_, line) - lines_.begin());
  }
  /// "file:line", to start a message.
  std::string place(std::size_t row) const;

  /// The column with this header, as `same_header` compares them. An exact match wins.
  /// Throws InputError if two columns match equally well.
  std::optional<std::size_t> find(std::string_view header) const;
  /// The same, but a missing column is an error that says how to map `name` to another header.
  std::size_t require(std::string_view name, std::string_view header) const;
  /// How to map `name`: to the header that is most like `header`, if one is.
  std::string mapping_advice(std::string_view name, std::string_view header) const;
  /// The headers as a phrase, for messages.
  std::string header_list() const;

  std::size_t add_row(std::uint32_t line) {
    lines_.push_back(line);
    return lines_.size() - 1;
  }
  /// `kind` is that of the cells with no type of their own.
  std::size_t add_column(std::string header, CellKind kind = CellKind::unstated);
  void rename(std::size_t column, std::string header);
  /// The column with exactly this header, added if it is new.
  std::size_t column_for(std::string_view header);
  /// Makes room for this many rows in every column.
  void reserve(std::size_t rows);
  /// Copies `value`, which must not be part of this sheet.
  Slice store(std::string_view value);
  void set(std::size_t row, std::size_t column, std::string_view value);
  void set(std::size_t row, std::size_t column, Slice slice) {
    auto& cells = columns_[column].cells;
    if (row == cells.size()) {
      cells.push_back(slice);
    } else {
      if (row > cells.size()) pad(column, row + 1);
      cells[row] = slice;
    }
  }
  /// Spells them in the rows from `first` on.
  void set_whole(std::size_t first, std::size_t column, std::span<const std::int64_t> numbers);
  void set_type(std::size_t row, std::size_t column, CellType type);
  void swap_cells(std::size_t row, std::size_t column, std::size_t other);
  void drop_last_row();
  void drop_first_rows(std::size_t count);
  /// The buffer, for a reader that slices it and unquotes in place.
  std::string& buffer() { return text_; }

  /// A warning that matters only if the column is used. The first one stays.
  void add_caveat(std::size_t column, std::string caveat);
  const std::string& caveat(std::size_t column) const { return columns_[column].caveat; }

  /// The message of an error that likewise matters only if the column is used.
  void add_fault(std::size_t column, std::string fault);
  /// Throws InputError if the column has such a fault.
  void refuse_fault(std::size_t column) const;

  /// Whether people edit such a file as a grid, and so may end it with a row of totals.
  bool is_grid = false;
  /// What separated the cells, if the file was a table. It hints at the decimal mark.
  std::optional<char> delimiter{};
  /// A workbook's number formats, and whether its dates count from 1904.
  std::vector<NumberFormat> formats{NumberFormat()};
  bool counts_from_1904 = false;
  /// The column that labels a frame's rows.
  std::optional<std::size_t> index{};

 private:
  struct Column {
    std::string header;
    CellKind kind;
    detail::Vector<Slice> cells{};  // both may end early
    std::vector<CellType> types{};
    std::string caveat{};
    std::string fault{};
  };
  void pad(std::size_t column, std::size_t rows);

  std::string file_;
  std::string text_;
  std::vector<Column> columns_;
  std::unordered_map<std::string, std::size_t> by_header_;
  detail::Vector<std::uint32_t> lines_;
  std::size_t padding_ = 0;
};

}  // namespace tka::formats
