#include "formats/float_ids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "formats/text.hpp"
#include "tka/number.hpp"

namespace tka::formats {
namespace {

std::optional<double> value_of_numeral(std::string_view text) {
  std::string plain(text);
  std::ranges::replace(plain, ',', '.');
  const std::optional<Number> number = Number::parse(plain);
  return number ? std::optional(number->to_double()) : std::nullopt;
}

}  // namespace

// R and spreadsheets write 15 digits, and Excel's CSV has just 6 from 10^11 on, as 1.23457E+11.
bool may_have_lost_digits(std::string_view text, CellKind kind) {
  if (text.size() < 5 || (!is_digit(text[0]) && text[0] != '-')) return false;
  const std::size_t shortest = kind == CellKind::float32 ? 8 : 16;
  const bool is_float = kind > CellKind::exact && is_numeric(kind);
  const bool has_exponent = text[text.size() - 3] == '+';
  const bool has_point = text.ends_with(".0") || text.ends_with(",0");
  if (!has_exponent && (text.size() < shortest || !(is_float || has_point))) return false;
  const double limit = kind == CellKind::float32                           ? 0x1p24
                       : has_exponent && text[text.size() - 4] == 'E'      ? 1e11
                       : has_exponent || kind == CellKind::workbook_number ? 1e15
                                                                           : 0x1p53;
  return std::abs(value_of_numeral(text).value_or(0)) >= limit;
}

FloatIds::FloatIds(const Sheet& sheet, std::size_t id_column, CellKind kind) : kind_(kind) {
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const std::optional<double> key = rounded(sheet.cell(row, id_column));
    if (!key) continue;
    Match& match = matches_[*key];
    (match.row < 0 ? match.row : match.other_row) = static_cast<std::int32_t>(row);
  }
}

FloatIds::Match FloatIds::find(std::string_view text) const {
  const std::optional<double> key = rounded(text);
  const auto found = key ? matches_.find(*key) : matches_.end();
  return found == matches_.end() ? Match() : found->second;
}

std::optional<double> FloatIds::rounded(std::string_view text) const {
  const std::optional<double> value = value_of_numeral(text);
  if (!value) return {};
  return value_of_numeral(fmt::format("{:.{}e}", *value, kind_ == CellKind::float32 ? 6 : 14));
}

}  // namespace tka::formats
