#include "formats/frame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <vector>

#include "base/pages.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::size_t usual_cell_bytes = 12;

using Digits = std::array<char, 32>;

template <class Value>
std::string_view shortest(Value value, Digits& digits) {
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

std::string_view spelled(std::int64_t value, Digits& digits) { return shortest(value, digits); }

/// A whole number may be an id, so it has no exponent.
std::string_view spelled(double value, Digits& digits) {
  if (std::isnan(value)) return {};
  const bool is_whole = std::abs(value) <= 0x1p53 && value == std::trunc(value);
  return is_whole ? shortest(static_cast<std::int64_t>(value), digits) : shortest(value, digits);
}

std::string_view spelled(const std::string& text, Digits& /*digits*/) { return text; }

std::string_view spelled(std::optional<bool> flag, Digits& /*digits*/) {
  return !flag ? "" : *flag ? "true" : "false";
}

std::size_t length_of(const Frame::Column& column) {
  return std::visit([](const auto& cells) { return cells.size(); }, column.cells);
}

bool is_empty(std::int64_t /*value*/) { return false; }
bool is_empty(double value) { return std::isnan(value); }
bool is_empty(const std::string& text) { return text.empty(); }
bool is_empty(std::optional<bool> flag) { return !flag; }

bool is_empty_row(const Frame& frame, std::size_t row) {
  return std::ranges::all_of(frame.columns, [&](const Frame::Column& column) {
    return std::visit([&](const auto& cells) { return is_empty(cells[row]); }, column.cells);
  });
}

void fill_column(Sheet& sheet, std::size_t column, const Frame::Cells& cells) {
  const auto fill = [&](const auto& values) {
    Digits digits;
    const std::size_t rows = given_rows(sheet);
    for (std::size_t row = 0; row < rows; ++row) {
      const std::string_view text = spelled(values[sheet.line(row) - 1], digits);
      if (std::holds_alternative<Frame::Strings>(cells) && valid_utf8_length(text) < text.size()) {
        fail_at(sheet.file(), sheet.line(row),
                fmt::format("column {}: the text is not UTF-8", in_quotes(sheet.header(column))));
      }
      sheet.set(row, column, text);
    }
  };
  std::visit(fill, cells);
}

template <class Value>
std::optional<std::vector<Number>> numbers_of(const std::vector<Value>& values, const Sheet& sheet,
                                              Role role) {
  std::vector<Number> numbers;
  detail::reserve_large(numbers, sheet.rows());
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const Value value = values[sheet.line(row) - 1];
    if (!std::isfinite(value) || (role == Role::weight && value < 0)) return {};
    numbers.emplace_back(value);
  }
  return numbers;
}

}  // namespace

Sheet sheet_of(const Frame& frame, const ReadOptions& options) {
  Sheet sheet(frame.name);
  sheet.is_grid = !frame.is_phylogeny;
  const std::size_t rows = frame.columns.empty() ? 0 : length_of(frame.columns[0]);
  for (const Frame::Column& column : frame.columns) {
    if (valid_utf8_length(column.header) < column.header.size())
      throw InputError(frame.name + ": a header is not UTF-8");
    if (length_of(column) != rows) {
      throw InputError(fmt::format("{}: the column {} has {}, but {} has {}", frame.name,
                                   in_quotes(column.header),
                                   count_of(length_of(column), "value", "values"),
                                   in_quotes(frame.columns[0].header), rows));
    }
    sheet.add_column(column.header);
  }
  sheet.reserve(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    if (!is_empty_row(frame, row)) sheet.add_row(static_cast<std::uint32_t>(row + 1));
  }

  // The advice on a missing link looks at every column.
  const std::vector<std::string_view> links = options.link_headers();
  const bool has_links = std::ranges::all_of(
      links, [&](std::string_view link) { return sheet.find(link).has_value(); });
  std::vector<std::size_t> needed;
  for (std::size_t column = 0; column < frame.columns.size(); ++column) {
    const auto& [header, cells] = frame.columns[column];
    const auto is_header = [name = trim(header)](auto link) { return same_word(trim(link), name); };
    if (!has_links || frame.is_phylogeny || std::holds_alternative<Frame::Strings>(cells) ||
        std::ranges::any_of(links, is_header))
      needed.push_back(column);
  }
  detail::reserve_large(sheet.buffer(), needed.size() * rows * usual_cell_bytes);
  for (const std::size_t column : needed) fill_column(sheet, column, frame.columns[column].cells);
  return sheet;
}

void complete_sheet(Sheet& sheet, const Frame& frame) {
  for (std::size_t column = 0; column < frame.columns.size(); ++column) {
    if (!sheet.has_cells(column)) fill_column(sheet, column, frame.columns[column].cells);
  }
}

void complete_column(Sheet& sheet, const Frame& frame, std::string_view header) {
  const auto column = sheet.find(header);
  if (column && *column < frame.columns.size() && !sheet.has_cells(*column))
    fill_column(sheet, *column, frame.columns[*column].cells);
}

std::optional<std::vector<Number>> given_numbers(const TreeTable& table, const Frame& frame,
                                                 std::string_view header, Role role) {
  const Sheet& sheet = table.sheet;
  const auto column = sheet.find(header);
  if (!column || sheet.has_cells(*column) || table.attributes || table.decimal ||
      given_rows(sheet) < sheet.rows())
    return {};
  const Frame::Cells& cells = frame.columns[*column].cells;
  if (const auto* integers = std::get_if<Frame::Integers>(&cells))
    return numbers_of(*integers, sheet, role);
  if (const auto* doubles = std::get_if<Frame::Doubles>(&cells))
    return numbers_of(*doubles, sheet, role);
  return {};
}

// An added vertex takes the line of a row that names it, so there the lines stop rising.
std::size_t given_rows(const Sheet& sheet) {
  std::size_t rows = std::min<std::size_t>(sheet.rows(), 1);
  while (rows < sheet.rows() && sheet.line(rows) > sheet.line(rows - 1)) ++rows;
  return rows;
}

}  // namespace tka::formats
