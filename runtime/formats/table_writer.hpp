#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace tka::formats {

/// Builds the bytes of a table, cell by cell. Users' text never becomes a formula.
class TableWriter {
 public:
  virtual ~TableWriter() = default;

  /// A header, an id or a word.
  virtual void text(std::string_view cell) = 0;
  /// A cell of the input, which may or may not be a number.
  virtual void value(std::string_view cell) = 0;
  /// A number with a decimal point, or nothing.
  virtual void number(std::string_view cell) = 0;
  virtual void end_row() = 0;
  virtual std::string finish() = 0;
};

/// A delimiter of `;` goes with decimal commas.
std::unique_ptr<TableWriter> csv_writer(char delimiter, bool byte_order_mark);
/// An .xlsx file of one sheet. Its methods throw LimitError for what Excel could not open. With
/// `points_are_decimal` false, a value such as 1.500 stays text.
std::unique_ptr<TableWriter> workbook_writer(bool points_are_decimal);

}  // namespace tka::formats
