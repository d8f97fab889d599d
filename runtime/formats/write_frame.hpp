#pragma once

#include <string>
#include <vector>

#include "formats/table_writer.hpp"
#include "tka/frame.hpp"

namespace tka::formats {

/// The first row gives the headers. A column of the input becomes numbers if all its cells are.
class FrameWriter final : public TableWriter {
 public:
  /// With `points_are_decimal` false, a column with a value such as 1.500 stays text.
  explicit FrameWriter(bool points_are_decimal) : points_are_decimal_(points_are_decimal) {}

  void text(std::string_view cell) override { add(cell, Kind::text); }
  void value(const InputCell& cell) override;
  void number(std::string_view cell) override { add(cell, Kind::number); }
  void flag(std::optional<bool> cell) override { add(!cell ? "" : *cell ? "1" : "0", Kind::flag); }
  void end_row() override;

  Frame finish();

 private:
  /// A column is of the last kind that any of its cells is.
  enum class Kind { number, flag, text };
  struct Column {
    std::string header;
    Frame::Strings cells{};
    Kind kind = Kind::number;
  };

  void add(std::string_view cell, Kind kind);
  static Frame::Cells typed(Column column);

  bool points_are_decimal_;
  bool has_header_ = false;
  std::vector<Column> columns_;
  std::size_t next_ = 0;
};

}  // namespace tka::formats
