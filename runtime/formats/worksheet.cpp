#include "formats/worksheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/text.hpp"
#include "tka/number.hpp"

namespace tka::formats {
namespace {

constexpr std::size_t code_length = 7;
constexpr std::size_t most_arrays_wide = 1024;  // an array formula takes time for each column

/// The unit of UTF-16 that a code such as `_x000D_` at the start of `text` stands for, or 0.
unsigned coded_unit(std::string_view text) {
  const bool is_code = text.starts_with("_x") && text.size() >= code_length && text[6] == '_';
  return is_code ? whole_number<unsigned>(text.substr(2, 4), 16).value_or(0) : 0;
}

/// Any character may be written as a code (section 22.9.2.19). Half of a pair stays as it is.
std::string unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const unsigned unit = coded_unit(text);
    const unsigned low = unit >> 10 == 0xD800 >> 10 ? coded_unit(text.substr(code_length)) : 0;
    if (low >> 10 == 0xDC00 >> 10) {
      append_utf8(plain, 0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF)));
      text.remove_prefix(2 * code_length);
    } else if (unit != 0 && unit >> 11 != 0xD800 >> 11) {
      append_utf8(plain, unit);
      text.remove_prefix(code_length);
    } else {
      plain += text[0];
      text.remove_prefix(1);
    }
  }
  return std::string(trim(plain));
}

/// Excel saves 1.1 as 1.1000000000000001, and 100 * 1.1 as 110.00000000000001. Long whole numbers
/// are ids, from other writers.
std::string shortest_decimal(std::string_view text, bool is_computed) {
  auto number = std::ranges::all_of(text, is_digit) ? std::nullopt : Number::parse(text);
  if (number && is_computed) number = Number::parse(fmt::format("{:.14e}", number->to_double()));
  if (number) number = Number::parse(fmt::format("{}", number->to_double()));
  return number ? number->to_string() : std::string(text);
}

/// 0 if the reference has no letters.
std::size_t column_of(std::string_view reference) {
  std::size_t column = 0;
  for (std::size_t at = 0;
       at < 4 && at < reference.size() && reference[at] >= 'A' && reference[at] <= 'Z'; ++at)
    column = column * 26 + static_cast<std::size_t>(reference[at] - 'A') + 1;
  return column;
}

std::uint32_t row_of(std::string_view reference) {
  while (!reference.empty() && !is_digit(reference[0])) reference.remove_prefix(1);
  return whole_number<std::uint32_t>(reference).value_or(0);
}

bool adds_up_rows(std::string_view formula, std::size_t column) {
  if (!formula.starts_with("SUM(") || !formula.ends_with(')'))
    return formula.starts_with("SUBTOTAL(");
  const CellRange range = CellRange::parse(formula.substr(4, formula.size() - 5));
  return range.left == column && range.right == column && range.top < range.bottom;
}

}  // namespace

bool is_true(std::string_view attribute) { return is_one_of(trim(attribute), {"1", "true"}); }

CellRange CellRange::parse(std::string_view reference) {
  const std::string_view first = reference.substr(0, reference.find(':'));
  const std::string_view last = reference.substr(reference.find(':') + 1);
  return {row_of(first), row_of(last), column_of(first), column_of(last)};
}

std::string SharedStrings::operator[](std::size_t number) const {
  const std::size_t start = number == 0 ? 0 : ends_[number - 1];
  return unescaped(std::string_view(all_).substr(start, ends_[number] - start));
}

void SharedStrings::open(std::string_view element, const XmlAttributes& /*attributes*/) {
  in_phonetics_ = in_phonetics_ || element == "rPh";
  in_text_ = element == "t" && !in_phonetics_;
}

void SharedStrings::close(std::string_view element) {
  in_text_ = false;
  if (element == "rPh") in_phonetics_ = false;
  if (element == "si") ends_.push_back(all_.size());
}

void SharedStrings::text(std::string_view part) {
  if (in_text_) all_ += part;
}

WorksheetReader::WorksheetReader(const std::string& file, const WorkbookContext& book,
                                 std::span<const CellRange> totals)
    : XmlReader(file), sheet(file), book_(book) {
  sheet.is_grid = true;
  sheet.formats = book.formats.all();
  sheet.counts_from_1904 = book.counts_from_1904;
  for (const CellRange& range : totals) totals_.emplace(range.bottom, range);
}

void WorksheetReader::fail_in_row(const std::string& cause) const {
  fail_at(file(), row_, "the workbook is damaged: " + cause);
}

void WorksheetReader::open(std::string_view element, const XmlAttributes& attributes) {
  target_ = nullptr;
  if (element == "c") {
    move_to(attributes["r"]);
    const std::size_t style = whole_number<std::size_t>(attributes["s"]).value_or(0);
    cell_ = {std::string(attributes["t"]), book_.formats.of_style(style)};
  } else if (element == "v") {
    target_ = &cell_.value;
  } else if (element == "t" && !in_phonetics_) {
    target_ = cell_.inline_text ? &*cell_.inline_text : &cell_.inline_text.emplace();
  } else if (element == "f") {
    target_ = &cell_.formula.emplace();
    if (attributes["t"] == "array") mark_array(CellRange::parse(attributes["ref"]));
  } else if (element == "rPh") {
    in_phonetics_ = true;
  } else if (element == "mergeCell") {
    fill_merged(attributes["ref"]);
  } else if (element == "row") {
    open_row(attributes);
  }
}

/// A filter hides its rows in the same way.
void WorksheetReader::open_row(const XmlAttributes& attributes) {
  row_ = whole_number<std::uint32_t>(attributes["r"]).value_or(row_ + 1);
  column_ = 0;
  is_hidden_ = is_true(attributes["hidden"]) || attributes["ht"] == "0";
}

/// Only the first cell of an array holds its formula.
void WorksheetReader::mark_array(const CellRange& range) {
  const std::size_t right = std::min(range.right, column_ + most_arrays_wide);
  if (right >= array_bottoms_.size()) array_bottoms_.resize(right + 1);
  for (std::size_t column = column_; column <= right; ++column)
    array_bottoms_[column] = range.bottom;
}

bool WorksheetReader::is_computed() const {
  return cell_.formula || (column_ < array_bottoms_.size() && row_ <= array_bottoms_[column_]);
}

/// A cell with no reference is the next one.
void WorksheetReader::move_to(std::string_view reference) {
  const std::size_t column = column_of(reference);
  column_ = column > 0 ? column : column_ + 1;
  if (column_ > max_workbook_columns) fail_in_row("a cell is past the last column");
}

/// Only the first cell of a range such as B3:B7 holds the value. The ranges follow all the rows.
void WorksheetReader::fill_merged(std::string_view range) {
  const auto [first, last, left, right] = CellRange::parse(range);
  move_to(range);
  const std::size_t column = column_ - 1;
  const std::size_t top = sheet.first_row_from(first);
  if (column >= sheet.columns() || top == sheet.rows() || sheet.line(top) != first) return;
  for (std::size_t row = top + 1; row < sheet.rows() && sheet.line(row) <= last; ++row) {
    if (++merged_cells_ > sheet.rows() * sheet.columns()) fail_in_row("merged cells overlap");
    sheet.set(row, column, sheet.slice(top, column));
    sheet.set_type(row, column, sheet.type(top, column));
    if (row == top + 1) merged.push_back({first, column, printable(range, 30)});
  }
}

void WorksheetReader::close(std::string_view element) {
  target_ = nullptr;
  if (element == "rPh") in_phonetics_ = false;
  if (element == "c") add_cell();
}

void WorksheetReader::text(std::string_view part) {
  if (target_ != nullptr) *target_ += part;
}

WorksheetReader::Value WorksheetReader::value_of(const Cell& cell) {
  const std::string_view value = trim(cell.value);
  // Some writers give an inline string a value as well.
  if (cell.inline_text && (cell.type == "inlineStr" || value.empty()))
    return {sheet.store(unescaped(*cell.inline_text)), CellKind::text};
  if (value.empty()) return {};
  if (cell.type.empty() || cell.type == "n")
    return {sheet.store(shortest_decimal(value, is_computed())), CellKind::workbook_number};
  if (cell.type == "b" && is_one_of(value, {"0", "1", "false", "true"}))
    return {sheet.store(is_true(value) ? "TRUE" : "FALSE"), CellKind::flag};
  if (cell.type == "e") return {sheet.store(value), CellKind::error};
  if (cell.type == "d") return {sheet.store(value), CellKind::date};
  if (cell.type != "s") return {sheet.store(unescaped(value)), CellKind::text};
  const SharedStrings& strings = book_.strings;
  const std::size_t number = whole_number<std::size_t>(value).value_or(strings.size());
  if (number >= strings.size()) fail_in_row("a cell refers to a text that is not there");
  const auto [entry, is_new] = stored_strings_.try_emplace(number);
  if (is_new) entry->second = sheet.store(strings[number]);
  return {entry->second, CellKind::text};
}

// Programs that write a formula cannot calculate it. They save no value, or 0.
void WorksheetReader::add_cell() {
  const auto [first, end] = totals_.equal_range(row_);
  if (std::any_of(first, end, [&](const auto& own) { return own.second.holds(row_, column_); }))
    return;
  const bool is_unsaved =
      cell_.formula && cell_.value.empty() && !cell_.inline_text && cell_.type != "str";
  const Value value =
      is_unsaved ? Value{sheet.store(fmt::format("={} (not calculated; open and save the workbook)",
                                                 prefix_of(*cell_.formula, 30))),
                         CellKind::error}
                 : value_of(cell_);
  if (value.slice.size == 0) return;
  if (sheet.rows() == 0 || sheet.line(sheet.rows() - 1) != row_) {
    sheet.add_row(row_);
    if (is_hidden_) hidden_lines.push_back(row_);
  }
  while (sheet.columns() < column_) sheet.add_column(std::to_string(sheet.columns() + 1));
  const bool is_subtotal = cell_.formula && adds_up_rows(*cell_.formula, column_);
  sheet.set(sheet.rows() - 1, column_ - 1, value.slice);
  sheet.set_type(sheet.rows() - 1, column_ - 1, {value.kind, is_subtotal, cell_.format});
  if (is_unsaved || (cell_.formula && book_.is_uncalculated && cell_.value == "0")) {
    sheet.add_caveat(column_ - 1,
                     fmt::format("{}:{}: the formula in {}{} seems never to have been calculated; "
                                 "open and save the workbook",
                                 file(), row_, column_letters(column_ - 1), row_));
  }
}

std::string column_letters(std::size_t column) {
  return (column < 26 ? "" : column_letters(column / 26 - 1)) +
         static_cast<char>('A' + column % 26);
}

}  // namespace tka::formats
