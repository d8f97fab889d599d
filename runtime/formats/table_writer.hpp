#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace tka::formats {

/// Builds a table, cell by cell. Users' text never becomes a formula.
class TableWriter {
 public:
  virtual ~TableWriter() = default;

  /// A header, an id or a word.
  virtual void text(std::string_view cell) = 0;
  /// A cell of the input, which may or may not be a number.
  virtual void value(std::string_view cell) = 0;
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

/// Whether a cell is a number that a double keeps. A zero in front marks a code, such as 007.
bool survives_as_double(std::string_view cell);

/// A delimiter of `;` goes with decimal commas.
std::unique_ptr<FileWriter> csv_writer(char delimiter, bool byte_order_mark);
/// An .xlsx file of one sheet. Its methods throw LimitError for what Excel could not open. With
/// `points_are_decimal` false, a value such as 1.500 stays text.
std::unique_ptr<FileWriter> workbook_writer(bool points_are_decimal);

}  // namespace tka::formats
