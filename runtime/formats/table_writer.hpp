#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "formats/cell_type.hpp"

namespace tka::formats {

/// A cell of the input on its way out.
struct InputCell {
  std::string_view text;
  CellKind kind = CellKind::unstated;
  const NumberFormat* format = nullptr;  ///< if it is from a workbook
  bool counts_from_1904 = false;

  /// Counted from 1900, if this is a workbook's number that shows as a date.
  std::optional<double> serial_date() const;
  /// That date in ISO 8601.
  std::optional<std::string> date() const;
};

/// Builds a table, cell by cell. Users' text never becomes a formula.
class TableWriter {
 public:
  virtual ~TableWriter() = default;

  /// A header, an id or a word.
  virtual void text(std::string_view cell) = 0;
  /// It keeps its type, as far as the table has types.
  virtual void value(const InputCell& cell) = 0;
  /// An id or a parent of the input, which must read back as the same text.
  virtual void id(const InputCell& cell) { text(cell.text); }
  /// A cell of no stated type, in a column that a spreadsheet would spoil by taking it as numbers.
  virtual void code(const InputCell& cell) { value(cell); }
  /// A number with a decimal point, or nothing.
  virtual void number(std::string_view cell) = 0;
  virtual void flag(std::optional<bool> cell) { text(!cell ? "" : *cell ? "yes" : "no"); }
  virtual void end_row() = 0;
};

class FileWriter : public TableWriter {
 public:
  /// The bytes of the file.
  virtual std::string finish() = 0;
};

/// Whether a number has a zero or a plus in front, as in 007, that would be lost in a spreadsheet.
bool is_code(std::string_view cell);
/// Whether a cell is a number that a double keeps, and no code.
bool survives_as_double(std::string_view cell);

/// A delimiter of `;` goes with decimal commas.
std::unique_ptr<FileWriter> csv_writer(char delimiter, bool byte_order_mark);
/// An .xlsx file of one sheet. Its methods throw LimitError for what Excel could not open. With
/// `points_are_decimal` false, a value of no stated kind such as 1.500 stays text.
std::unique_ptr<FileWriter> workbook_writer(bool points_are_decimal);

}  // namespace tka::formats
