#include "formats/write_frame.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "formats/text.hpp"
#include "tka/number.hpp"

namespace tka::formats {

// Text that spells numbers is often meant as numbers, in a workbook too.
void FrameWriter::value(const InputCell& cell) {
  if (const auto date = cell.date()) return text(*date);
  const bool is_doubtful = !points_are_decimal_ && cell.text.find('.') != std::string_view::npos;
  const bool is_number = is_missing(cell.text) || (survives_as_double(cell.text) && !is_doubtful);
  add(cell.text, is_number ? Kind::number : Kind::text);
}

void FrameWriter::add(std::string_view cell, Kind kind) {
  if (!has_header_) return columns_.push_back({std::string(cell)});
  Column& column = columns_[next_++];
  column.cells.emplace_back(cell);
  column.kind = std::max(column.kind, kind);
}

void FrameWriter::end_row() {
  has_header_ = true;
  next_ = 0;
}

Frame::Cells FrameWriter::typed(Column column) {
  if (column.kind == Kind::text) return std::move(column.cells);
  if (column.kind == Kind::flag) {
    Frame::Booleans flags;
    for (const std::string& cell : column.cells)
      flags.push_back(cell.empty() ? std::nullopt : std::optional(cell == "1"));
    return flags;
  }
  Frame::Integers integers;
  Frame::Doubles doubles;
  for (const std::string& cell : column.cells) {
    const std::optional<Number> number = Number::parse(cell);
    doubles.push_back(number ? number->to_double() : std::numeric_limits<double>::quiet_NaN());
    if (number && number->decimals() == 0) integers.push_back(number->digits());
  }
  if (integers.size() == doubles.size()) return integers;
  return doubles;
}

Frame FrameWriter::finish() {
  Frame frame;
  for (Column& column : columns_) {
    std::string header = column.header;
    frame.columns.push_back({std::move(header), typed(std::move(column))});
  }
  return frame;
}

}  // namespace tka::formats
