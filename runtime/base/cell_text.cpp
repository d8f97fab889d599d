#include "base/cell_text.hpp"

#include <algorithm>
#include <array>

#include "tka/number.hpp"

namespace tka::detail {
namespace {

bool is_in_any_case(std::string_view cell, std::string_view lower) {
  return std::ranges::equal(cell, lower, {}, [](char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  });
}

}  // namespace

bool is_missing_mark(std::string_view cell) {
  constexpr auto marks =
      std::to_array<std::string_view>({"", "na", "nan", "n/a", "#n/a", "<na>", "\\n"});
  return std::ranges::any_of(marks, [&](auto mark) { return is_in_any_case(cell, mark); });
}

bool is_missing_value(std::string_view cell) {
  return is_missing_mark(cell) || is_in_any_case(cell, "null");
}

std::optional<std::string> canonical_numeral(std::string_view cell) {
  const std::string_view digits = cell.substr(cell.starts_with('-') ? 1 : 0);
  const std::size_t whole = digits.find_first_not_of("0123456789");
  if (whole == std::string_view::npos || (whole > 1 && digits[0] == '0')) return {};
  if (digits.find_first_of(".,+-") == std::string_view::npos) return {};
  // With three digits after it, a comma may group thousands.
  if (digits[whole] == ',' && digits.size() == whole + 4) return {};
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  const std::optional<Number> number = Number::parse(text);
  return number ? std::optional(number->to_string()) : std::nullopt;
}

}  // namespace tka::detail
