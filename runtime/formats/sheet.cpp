#include "formats/sheet.hpp"

#include <fmt/format.h>

#include <charconv>
#include <limits>
#include <utility>

#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

// Rows that each bring a key of their own would take quadratic memory in empty cells.
constexpr std::size_t free_padding = 20'000'000;
constexpr std::size_t padding_per_row = 200;

void check_text_size(std::size_t size, const std::string& file) {
  if (size < std::numeric_limits<std::uint32_t>::max()) return;
  throw LimitError(file + ": more than 4 GiB of text; leave out the columns that are not needed");
}

}  // namespace

Sheet::Sheet(std::string file, std::string text) : file_(std::move(file)), text_(std::move(text)) {
  check_text_size(text_.size(), file_);
}

std::string Sheet::place(std::size_t row) const { return fmt::format("{}:{}", file_, line(row)); }

std::optional<std::size_t> Sheet::find(std::string_view wanted) const {
  wanted = trim(wanted);
  for (const bool exactly : {true, false}) {
    std::optional<std::size_t> found;
    for (std::size_t column = 0; column < columns(); ++column) {
      const std::string_view name = trim(header(column));
      if (exactly ? name != wanted : !same_header(name, wanted)) continue;
      if (found) {
        throw InputError(fmt::format("{}: the column {} is there twice, as columns {} and {}",
                                     file_, in_quotes(wanted), *found + 1, column + 1));
      }
      found = column;
    }
    if (found) return found;
  }
  return {};
}

std::size_t Sheet::require(std::string_view name, std::string_view wanted) const {
  if (const auto column = find(wanted)) return *column;
  throw InputError(fmt::format("{}: there is no column {}; {}. {}", file_, in_quotes(wanted),
                               header_list(), mapping_advice(name, wanted)));
}

std::string Sheet::mapping_advice(std::string_view name, std::string_view wanted) const {
  std::string_view likely;
  for (const Column& column : columns_) {
    if (has_part(column.header, wanted) && (likely.empty() || column.header.size() < likely.size()))
      likely = column.header;
  }
  const std::string mapping = fmt::format("{}={}", name, likely.empty() ? "HEADER" : likely);
  return fmt::format("Name the one to read{} --column {}", likely.empty() ? " with" : ", as in",
                     as_argument(mapping));
}

std::string Sheet::header_list() const {
  constexpr std::size_t max_shown = 30;
  std::string list;
  std::size_t shown = 0;
  for (const Column& column : columns_) {
    if (column.header.empty()) continue;
    if (++shown > max_shown) return list + " and more";
    list += (list.empty() ? "the columns are " : ", ") + in_quotes(column.header);
  }
  return list.empty() ? "there are no named columns" : list;
}

std::size_t Sheet::add_column(std::string name, CellKind kind) {
  by_header_.emplace(name, columns_.size());
  columns_.push_back({std::move(name), kind});
  return columns_.size() - 1;
}

void Sheet::rename(std::size_t column, std::string name) {
  const auto old = by_header_.find(header(column));
  if (old != by_header_.end() && old->second == column) by_header_.erase(old);
  by_header_.emplace(name, column);
  columns_[column].header = std::move(name);
}

std::size_t Sheet::column_for(std::string_view name) {
  std::string key(name);
  const auto found = by_header_.find(key);
  return found != by_header_.end() ? found->second : add_column(std::move(key));
}

void Sheet::reserve(std::size_t count) {
  lines_.reserve(count);
  for (Column& column : columns_) column.cells.reserve(count);
}

Sheet::Slice Sheet::store(std::string_view value) {
  check_text_size(text_.size() + value.size(), file_);
  const Slice slice{static_cast<std::uint32_t>(text_.size()),
                    static_cast<std::uint32_t>(value.size())};
  text_ += value;
  return slice;
}

void Sheet::set(std::size_t row, std::size_t column, std::string_view value) {
  set(row, column, store(value));
}

void Sheet::set_whole(std::size_t first, std::size_t column,
                      std::span<const std::int64_t> numbers) {
  constexpr std::size_t longest = 20;
  std::size_t used = text_.size();
  text_.resize(used + longest * numbers.size());
  for (char* const text = text_.data(); const std::int64_t number : numbers) {
    const char* const end = std::to_chars(text + used, text + used + longest, number).ptr;
    const auto size = static_cast<std::uint32_t>(end - (text + used));
    set(first++, column, Slice{static_cast<std::uint32_t>(used), size});
    used += size;
  }
  text_.resize(used);
  check_text_size(used, file_);
}

void Sheet::set_type(std::size_t row, std::size_t column, CellType type) {
  Column& own = columns_[column];
  if (row >= own.types.size()) own.types.resize(row + 1, {own.kind});
  own.types[row] = type;
}

void Sheet::swap_cells(std::size_t row, std::size_t column, std::size_t other) {
  const Slice own_slice = slice(row, column);
  const CellType own_type = type(row, column);
  set(row, column, slice(row, other));
  set_type(row, column, type(row, other));
  set(row, other, own_slice);
  set_type(row, other, own_type);
}

void Sheet::drop_last_row() {
  lines_.pop_back();
  for (Column& column : columns_) {
    column.cells.resize(std::min(column.cells.size(), rows()));
    column.types.resize(std::min(column.types.size(), rows()));
  }
}

void Sheet::drop_first_rows(std::size_t count) {
  const auto drop_from = [&](auto& items) {
    items.erase(items.begin(),
                items.begin() + static_cast<std::ptrdiff_t>(std::min(count, items.size())));
  };
  for (Column& column : columns_) {
    drop_from(column.cells);
    drop_from(column.types);
  }
  drop_from(lines_);
}

void Sheet::add_caveat(std::size_t column, std::string warning) {
  if (caveat(column).empty()) columns_[column].caveat = std::move(warning);
}

void Sheet::add_fault(std::size_t column, std::string fault) {
  if (columns_[column].fault.empty()) columns_[column].fault = std::move(fault);
}

void Sheet::refuse_fault(std::size_t column) const {
  if (!columns_[column].fault.empty()) throw InputError(columns_[column].fault);
}

void Sheet::pad(std::size_t column, std::size_t count) {
  auto& cells = columns_[column].cells;
  padding_ += count - cells.size();
  if (padding_ > free_padding + padding_per_row * rows()) {
    throw LimitError(fmt::format("{}: {} different keys are too many; leave out those not needed",
                                 place(count - 1), columns()));
  }
  cells.resize(count);
}

}  // namespace tka::formats
