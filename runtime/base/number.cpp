#include "tka/number.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "base/decimal.hpp"
#include "tka/error.hpp"

namespace tka {

using detail::Decimal;
using detail::Wide;

struct Number::Long {
  Decimal value;
  mutable std::atomic<std::size_t> references{1};
};

namespace {

// The powers of ten between which a double can lie.
constexpr int min_magnitude = -323;
constexpr int max_magnitude = 309;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string shortest_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

/// The text has no decimal point, so no locale can change its meaning.
double nearest_double(const std::string& digits, std::int64_t exponent) {
  return std::strtod((digits + 'e' + std::to_string(exponent)).c_str(), nullptr);
}

bool read_sign(std::string_view text, std::size_t& at) {
  return at < text.size() && (text[at] == '-' || text[at] == '+') && text[at++] == '-';
}

std::string_view read_digits(std::string_view text, std::size_t& at) {
  const std::size_t start = at;
  while (at < text.size() && is_digit(text[at])) ++at;
  return text.substr(start, at - start);
}

/// Saturates far beyond any number's range.
std::optional<std::int64_t> read_exponent(std::string_view text, std::size_t& at) {
  if (at == text.size() || (text[at] != 'e' && text[at] != 'E')) return 0;
  const bool negative = read_sign(text, ++at);
  const std::string_view digits = read_digits(text, at);
  if (digits.empty()) return {};
  std::int64_t exponent = 0;
  for (const char digit : digits) {
    exponent = std::min(exponent * 10 + (digit - '0'), std::int64_t{1} << 50);
  }
  return negative ? -exponent : exponent;
}

/// A whole number with many trailing zeros, as 1.5e+30.
std::string scientific_if_shorter(const std::string& plain, std::size_t sign) {
  std::string text = plain.substr(0, plain.find_last_not_of('0') + 1);
  if (text.size() > sign + 1) text.insert(sign + 1, 1, '.');
  text += "e+" + std::to_string(plain.size() - sign - 1);
  return text.size() < plain.size() ? text : plain;
}

}  // namespace

Number::Number(double value) {
  const std::optional<Number> number = parse(shortest_text(value));
  if (!number) throw InputError(shortest_text(value) + " is not a finite number");
  *this = *number;
}

Number Number::decimal(std::int64_t digits, int decimals) {
  if (decimals < 0) throw InputError("a decimal cannot have a negative number of decimals");
  for (; decimals > 0 && digits % 10 == 0; --decimals) digits /= 10;
  Number number(digits);
  number.decimals_ = decimals;
  return number;
}

Number Number::inexact(double value) { return of_long(Decimal::of(Number(value))); }

Number Number::of_unsigned(std::uint64_t value) { return of_long({value, 0}); }

Number Number::of_long(const Decimal& value) {
  Number number;
  number.storage_.shared = new Long{value};
  number.decimals_ = -1;
  return number;
}

void Number::retain() const noexcept { ++storage_.shared->references; }

void Number::release() const noexcept {
  if (--storage_.shared->references == 0) delete storage_.shared;
}

std::optional<Number> Number::parse(std::string_view text) {
  std::size_t at = 0;
  const bool negative = read_sign(text, at);
  std::string digits(read_digits(text, at));
  const std::string_view fraction =
      at < text.size() && text[at] == '.' ? read_digits(text, ++at) : "";
  digits += fraction;
  const std::optional<std::int64_t> written = read_exponent(text, at);
  if (digits.empty() || !written || at != text.size()) return {};

  digits.erase(0, digits.find_first_not_of('0'));
  if (digits.empty()) return Number();
  const std::int64_t magnitude = std::ssize(digits) + *written - std::ssize(fraction);
  digits.erase(digits.find_last_not_of('0') + 1);
  const std::int64_t exponent = magnitude - std::ssize(digits);
  if (magnitude < min_magnitude || magnitude > max_magnitude || exponent < INT32_MIN / 2 ||
      (magnitude == max_magnitude && std::isinf(nearest_double(digits, exponent)))) {
    return {};
  }
  Wide value = Wide::from_digits(digits);
  if (negative) value = -value;
  if (exponent > 0) value = value * Wide::power_of_ten(static_cast<int>(exponent));
  return Decimal{value, static_cast<int>(std::max<std::int64_t>(-exponent, 0))}.number();
}

double Number::to_double() const {
  if (decimals_ == 0) return static_cast<double>(digits());
  // One division rounds correctly while both sides are exact doubles.
  constexpr std::int64_t exact_in_double = std::int64_t{1} << 53;
  if (is_exact() && decimals_ <= 18 && digits() < exact_in_double && digits() > -exact_in_double) {
    return static_cast<double>(digits()) /
           static_cast<double>(detail::times_power_of_ten(1, decimals_).value_or(1));
  }
  const Decimal value = Decimal::of(*this);
  return nearest_double(value.digits.to_string(), -value.decimals);
}

std::string Number::to_string() const {
  if (decimals_ == 0) return std::to_string(digits());
  const Decimal value = Decimal::of(*this);
  std::string text = value.digits.to_string();
  const std::size_t sign = value.digits.sign() < 0 ? 1 : 0;
  if (value.decimals == 0) return scientific_if_shorter(text, sign);
  const auto decimals = static_cast<std::size_t>(value.decimals);
  if (text.size() - sign <= decimals) text.insert(sign, decimals + 1 + sign - text.size(), '0');
  text.insert(text.size() - decimals, 1, '.');
  return text;
}

Number sum(const Number& a, const Number& b) {
  const Decimal x = Decimal::of(a);
  const Decimal y = Decimal::of(b);
  const int decimals = std::max(x.decimals, y.decimals);
  return Decimal{x.at(decimals) + y.at(decimals), decimals}.number();
}

int compare(const Number& a, const Number& b) {
  const auto order = [](const auto& x, const auto& y) { return x < y ? -1 : int{x > y}; };
  if (a.is_exact() && a.decimals_ == b.decimals_) return order(a.digits(), b.digits());
  const Decimal x = Decimal::of(a);
  const Decimal y = Decimal::of(b);
  const int decimals = std::max(x.decimals, y.decimals);
  return order(x.at(decimals), y.at(decimals));
}

Decimal Decimal::of(const Number& number) {
  return number.is_exact() ? Decimal{number.digits(), number.decimals()}
                           : number.storage_.shared->value;
}

Number Decimal::number() const {
  for (Decimal value = *this;; --value.decimals) {
    if (const auto small = value.digits.narrow()) return Number::decimal(*small, value.decimals);
    const Wide tenth = divided(value.digits, 10, Rounding::down);
    if (value.decimals == 0 || tenth * 10 != value.digits) return Number::of_long(value);
    value.digits = tenth;
  }
}

}  // namespace tka
