#include "formats/numeral.hpp"

#include <array>
#include <span>
#include <string>

#include "formats/text.hpp"

namespace tka::formats {
namespace {

using Words = std::span<const std::string_view>;

constexpr auto currencies = std::to_array<std::string_view>(
    {"US$", "CA$", "AU$", "NZ$", "R$", "C$", "A$",  "$",  "€",   "£",   "¥",   "￥",  "₹",
     "₩",   "₽", "₺",   "₪",   "zł", "Kč", "kr.", "kr", "USD", "EUR", "GBP", "CHF", "JPY"});
constexpr auto minus_signs = std::to_array<std::string_view>({"-", "\u2212"});
constexpr auto group_signs =
    std::to_array<std::string_view>({",", ".", " ", "'", "\u00A0", "\u202F", "\u2009", "\u2019"});

std::string_view take_prefix(std::string_view& text, Words words) {
  for (const std::string_view word : words) {
    if (!text.starts_with(word)) continue;
    text.remove_prefix(word.size());
    return word;
  }
  return {};
}

std::string_view take_suffix(std::string_view& text, Words words) {
  for (const std::string_view word : words) {
    if (!text.ends_with(word)) continue;
    text.remove_suffix(word.size());
    return word;
  }
  return {};
}

std::size_t leading_digits(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::find_if_not(text, is_digit) - text.begin());
}

/// Groups have one sign throughout and three digits, or two before the last as in India.
std::optional<Number> read_unsigned(std::string_view text, char mark, bool negative) {
  std::string plain = negative ? "-" : "";
  std::string_view first_sign;
  std::size_t group = leading_digits(text);
  const bool may_group = group >= 1 && group <= 3 && text[0] != '0';
  while (true) {
    plain += text.substr(0, group);
    text.remove_prefix(group);
    const std::string_view sign = text.starts_with(mark) ? "" : take_prefix(text, group_signs);
    if (sign.empty()) break;
    if (first_sign.empty()) first_sign = sign;
    group = leading_digits(text);
    if (!may_group || sign != first_sign || group < 2 || group > 3) return {};
  }
  if (!first_sign.empty() && (group != 3 || text.find_first_of("eE") != std::string_view::npos)) {
    return {};
  }
  if (text.starts_with(mark)) {
    plain += '.';
    text.remove_prefix(1);
  } else if (!text.empty() && text[0] != 'e' && text[0] != 'E') {
    return {};
  }
  return Number::parse(plain += text);
}

}  // namespace

Numeral read_numeral(std::string_view text) {
  Numeral numeral;
  int signs = 0;
  bool negative = false;
  bool has_brackets = false;
  // Signs and the currency come in either order: "-$5", "$-5", "$(5)", "(5 €)", "5- €".
  for (std::size_t before = 0; before != text.size();) {
    text = trim(text);
    before = text.size();
    if (numeral.currency.empty()) numeral.currency = take_prefix(text, currencies);
    if (numeral.currency.empty()) numeral.currency = take_suffix(text, currencies);
    if (before != text.size()) continue;
    if (text.starts_with('(') && text.ends_with(')')) {
      text = text.substr(1, text.size() - 2);
      negative = has_brackets = true;
    } else if (text.starts_with('+')) {
      text.remove_prefix(1);
    } else if (!take_prefix(text, minus_signs).empty() || !take_suffix(text, minus_signs).empty()) {
      negative = true;
    }
    if (before != text.size() && ++signs > 1) return {};
  }
  // A spreadsheet's accounting format writes zero as a currency sign and a dash.
  if (text.empty() && negative && !has_brackets && !numeral.currency.empty()) text = "0";
  numeral.with_point = read_unsigned(text, '.', negative);
  numeral.with_comma = read_unsigned(text, ',', negative);
  return numeral;
}

}  // namespace tka::formats
