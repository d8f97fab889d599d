#include "formats/frame.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "base/decimal.hpp"
#include "base/pages.hpp"
#include "formats/cell_source.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::size_t usual_cell_bytes = 12;

using Source = std::shared_ptr<const detail::CellSource>;

/// As databases print binary values, such as the geometry of a map.
std::string in_hexadecimal(std::string_view bytes) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  std::string text;
  for (const char c : bytes) {
    text += digits[static_cast<unsigned char>(c) / 16];
    text += digits[static_cast<unsigned char>(c) % 16];
  }
  return text;
}

/// Shows `take_whole(row, numbers)` the runs of whole numbers in a source, and `take_other(row)`
/// the other cells, for as long as that returns true.
bool read_rows(const detail::CellSource& source, std::size_t rows, auto place_of, auto take_whole,
               auto take_other) {
  std::array<std::int64_t, 256> numbers{};
  const bool has_numbers = is_numeric(source.kind());
  for (std::size_t row = 0; row < rows;) {
    // No row is left out where it has a number, so a run is of consecutive rows.
    const std::size_t count =
        !has_numbers
            ? 0
            : source.read_whole(place_of(row),
                                std::span(numbers).first(std::min(numbers.size(), rows - row)));
    if (count > 0) take_whole(row, std::span<const std::int64_t>(numbers.data(), count));
    if (count == 0 && !take_other(row)) return false;
    row += std::max<std::size_t>(count, 1);
  }
  return true;
}

auto places_in(const Sheet& sheet) {
  return [&sheet](std::size_t row) { return sheet.line(row) - 1; };
}

/// A cell that is no text, or no single value, is an error only where its column is read.
void fill_column(Sheet& sheet, std::size_t column, const detail::CellSource& source) {
  const CellKind kind = source.kind();
  const std::size_t rows = given_rows(sheet);
  std::string scratch;
  bool is_sound = true;
  const auto find_fault = [&](std::size_t row, std::string_view cause) {
    if (!std::exchange(is_sound, false)) return;
    sheet.add_fault(column, fmt::format("{}: column {}: {}", sheet.place(row),
                                        in_quotes(sheet.header(column)), cause));
  };
  const auto take_whole = [&](std::size_t row, auto numbers) {
    sheet.set_whole(row, column, numbers);
  };
  read_rows(source, rows, places_in(sheet), take_whole, [&](std::size_t row) {
    const std::string_view text = source.text(sheet.line(row) - 1, scratch);
    if (!is_numeric(kind) && valid_utf8_length(text) < text.size()) {
      find_fault(row, "the text is not UTF-8");
      sheet.set(row, column, in_hexadecimal(text));
      return true;
    }
    if (kind == CellKind::nested && !text.empty())
      find_fault(row, "it holds lists or the like, not a number or a word in each cell");
    sheet.set(row, column, text);
    return true;
  });
}

void add_rows_with_values(Sheet& sheet, const std::vector<Source>& sources) {
  const auto add_rows = [&](std::size_t row, std::size_t count) {
    while (count-- > 0) sheet.add_row(static_cast<std::uint32_t>(++row));
  };
  const auto numbers =
      std::ranges::find_if(sources, [](const Source& own) { return is_numeric(own->kind()); });
  const Source& guide = numbers != sources.end() ? *numbers : sources[0];
  read_rows(
      *guide, guide->size(), std::identity(),
      [&](std::size_t row, auto whole) { add_rows(row, whole.size()); },
      [&](std::size_t row) {
        if (!std::ranges::all_of(sources, [&](const Source& own) { return own->is_missing(row); }))
          add_rows(row, 1);
        return true;
      });
}

}  // namespace

Sheet sheet_of(const Frame& frame, const ReadOptions& options) {
  Sheet sheet(frame.name);
  sheet.is_grid = !frame.is_phylogeny;
  if (frame.index && *frame.index < frame.columns.size()) sheet.index = frame.index;
  std::vector<Source> sources;
  for (const Frame::Column& column : frame.columns) {
    const Source& source = sources.emplace_back(source_of(frame, sources.size()));
    if (valid_utf8_length(column.header) < column.header.size())
      throw InputError(frame.name + ": a header is not UTF-8");
    if (source->size() != sources[0]->size()) {
      throw InputError(fmt::format("{}: the column {} has {}, but {} has {}", frame.name,
                                   in_quotes(column.header),
                                   count_of(source->size(), "value", "values"),
                                   in_quotes(frame.columns[0].header), sources[0]->size()));
    }
    sheet.add_column(column.header, source->kind());
  }
  const std::size_t rows = sources.empty() ? 0 : sources[0]->size();
  sheet.reserve(rows);
  if (rows > 0) add_rows_with_values(sheet, sources);

  // The advice on a missing link looks at every column, and that on a decimal mark at all text.
  const std::vector<std::string_view> links = options.link_headers();
  const bool has_links = std::ranges::all_of(
      links, [&](std::string_view link) { return sheet.find(link).has_value(); });
  std::vector<std::size_t> needed;
  for (std::size_t column = 0; column < frame.columns.size(); ++column) {
    const auto is_header = [&](auto link) { return same_header(link, sheet.header(column)); };
    if (!has_links || frame.is_phylogeny || sources[column]->kind() <= CellKind::text ||
        std::ranges::any_of(links, is_header))
      needed.push_back(column);
  }
  detail::reserve_large(sheet.buffer(), needed.size() * rows * usual_cell_bytes);
  for (const std::size_t column : needed) fill_column(sheet, column, *sources[column]);
  return sheet;
}

void complete_sheet(Sheet& sheet, const Frame& frame) {
  for (std::size_t column = 0; column < frame.columns.size(); ++column) {
    if (!sheet.has_cells(column)) fill_column(sheet, column, *source_of(frame, column));
  }
}

void complete_column(Sheet& sheet, const Frame& frame, std::string_view header) {
  const auto column = sheet.find(header);
  if (column && *column < frame.columns.size() && !sheet.has_cells(*column))
    fill_column(sheet, *column, *source_of(frame, *column));
}

std::optional<std::vector<Number>> given_numbers(const TreeTable& table, const Frame& frame,
                                                 std::string_view header, Role role) {
  const Sheet& sheet = table.sheet;
  const auto column = sheet.find(header);
  if (!column || sheet.has_cells(*column) || table.attributes || table.decimal ||
      given_rows(sheet) < sheet.rows())
    return {};
  const Source source = source_of(frame, *column);
  std::vector<Number> numbers;
  detail::reserve_large(numbers, sheet.rows());
  bool has_negative = false;
  const auto take_whole = [&](std::size_t /*row*/, auto whole) {
    has_negative = has_negative || std::ranges::min(whole) < 0;
    numbers.insert(numbers.end(), whole.begin(), whole.end());
  };
  const auto take_other = [&](std::size_t row) {
    const std::optional<Number> number = source->number(sheet.line(row) - 1);
    if (number) has_negative |= detail::sign_of(numbers.emplace_back(*number)) < 0;
    return number.has_value();
  };
  if (!read_rows(*source, sheet.rows(), places_in(sheet), take_whole, take_other) ||
      (role == Role::weight && has_negative))
    return {};
  return numbers;
}

// An added vertex takes the line of a row that names it, so there the lines stop rising.
std::size_t given_rows(const Sheet& sheet) {
  std::size_t rows = std::min<std::size_t>(sheet.rows(), 1);
  while (rows < sheet.rows() && sheet.line(rows) > sheet.line(rows - 1)) ++rows;
  return rows;
}

}  // namespace tka::formats
