#include "formats/worksheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "formats/text.hpp"
#include "tka/number.hpp"

namespace tka::formats {
namespace {

template <class Integer>
std::optional<Integer> whole_number(std::string_view text, int base = 10) {
  Integer number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number)
                                                                  : std::nullopt;
}

/// `_x000D_` stands for a character that XML cannot hold, and `_x005F_` for a `_` that would seem
/// to start such a code. Writers escape nothing beyond ASCII but what is no character.
std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool is_code =
        text.substr(at).starts_with("_x00") && at + 6 < text.size() && text[at + 6] == '_';
    const unsigned code =
        is_code ? whole_number<unsigned>(text.substr(at + 4, 2), 16).value_or(0) : 0;
    if (code == 0 || code > 0x7F) {
      plain += text[at];
    } else {
      plain += static_cast<char>(code);
      at += 6;
    }
  }
  return std::string(trim(plain));
}

/// Excel saves 1.1 as 1.1000000000000001. Long whole numbers are ids, from other writers.
std::string shortest_decimal(std::string_view text) {
  const auto number = std::ranges::all_of(text, is_digit) ? std::nullopt : Number::parse(text);
  return number ? Number(number->to_double()).to_string() : std::string(text);
}

}  // namespace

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

WorksheetReader::WorksheetReader(const std::string& file, const SharedStrings& strings,
                                 bool is_uncalculated)
    : XmlReader(file), sheet(file), strings_(strings), is_uncalculated_(is_uncalculated) {
  sheet.is_grid = true;
}

void WorksheetReader::fail_in_row(const std::string& cause) const {
  fail_at(file(), row_, "the workbook is damaged: " + cause);
}

void WorksheetReader::open(std::string_view element, const XmlAttributes& attributes) {
  target_ = nullptr;
  if (element == "c") {
    move_to(attributes["r"]);
    cell_ = {std::string(attributes["t"])};
  } else if (element == "v" || (element == "t" && !in_phonetics_)) {
    target_ = &cell_.value;
  } else if (element == "f") {
    target_ = &cell_.formula.emplace();
  } else if (element == "rPh") {
    in_phonetics_ = true;
  } else if (element == "mergeCell") {
    fill_merged(attributes["ref"]);
  } else if (element == "row") {
    row_ = whole_number<std::uint32_t>(attributes["r"]).value_or(row_ + 1);
    column_ = 0;
  }
}

/// A cell with no reference is the next one.
void WorksheetReader::move_to(std::string_view reference) {
  std::size_t column = 0;
  for (std::size_t at = 0;
       at < 4 && at < reference.size() && reference[at] >= 'A' && reference[at] <= 'Z'; ++at)
    column = column * 26 + static_cast<std::size_t>(reference[at] - 'A') + 1;
  column_ = column > 0 ? column : column_ + 1;
  if (column_ > max_workbook_columns) fail_in_row("a cell is past the last column");
}

/// Only the first cell of a range such as B3:B7 holds the value. The ranges follow all the rows.
void WorksheetReader::fill_merged(std::string_view range) {
  const auto row_of = [](std::string_view reference) {
    while (!reference.empty() && !is_digit(reference[0])) reference.remove_prefix(1);
    return whole_number<std::uint32_t>(reference).value_or(0);
  };
  const std::uint32_t first = row_of(range.substr(0, range.find(':')));
  const std::uint32_t last = row_of(range.substr(range.find(':') + 1));
  move_to(range);
  const std::size_t column = column_ - 1;
  const std::size_t top = sheet.first_row_from(first);
  if (column >= sheet.columns() || top == sheet.rows() || sheet.line(top) != first) return;
  for (std::size_t row = top + 1; row < sheet.rows() && sheet.line(row) <= last; ++row) {
    if (++merged_cells_ > sheet.rows() * sheet.columns()) fail_in_row("merged cells overlap");
    sheet.set(row, column, sheet.slice(top, column));
    if (row > top + 1) continue;
    sheet.add_caveat(column, fmt::format("{}:{}: the merged cell {} counts in each of its rows",
                                         file(), first, printable(range, 30)));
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

Sheet::Slice WorksheetReader::value_of(const Cell& cell) {
  const std::string_view value = trim(cell.value);
  if (value.empty()) return {};
  if (cell.type.empty() || cell.type == "n") return sheet.store(shortest_decimal(value));
  if (cell.type == "b") return sheet.store(value == "0" ? "FALSE" : "TRUE");
  if (cell.type != "s") return sheet.store(unescaped(value));
  const std::size_t number = whole_number<std::size_t>(value).value_or(strings_.size());
  if (number >= strings_.size()) fail_in_row("a cell refers to a text that is not there");
  const auto [entry, is_new] = stored_strings_.try_emplace(number);
  if (is_new) entry->second = sheet.store(strings_[number]);
  return entry->second;
}

// Programs that write a formula cannot calculate it. They save no value, or 0.
void WorksheetReader::add_cell() {
  const bool lacks_value = cell_.formula && cell_.value.empty() && cell_.type != "str";
  const Sheet::Slice value =
      lacks_value ? sheet.store(fmt::format("={} (not calculated; open and save the workbook)",
                                            prefix_of(*cell_.formula, 30)))
                  : value_of(cell_);
  if (value.size == 0) return;
  if (sheet.rows() == 0 || sheet.line(sheet.rows() - 1) != row_) sheet.add_row(row_);
  while (sheet.columns() < column_) sheet.add_column(std::to_string(sheet.columns() + 1));
  sheet.set(sheet.rows() - 1, column_ - 1, value);
  if (lacks_value || (cell_.formula && is_uncalculated_ && cell_.value == "0")) {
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
