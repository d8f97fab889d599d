#include "tka/number.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>

#include "core/decimal.hpp"
#include "tka/error.hpp"

namespace tka {
namespace {

// Doubles end near 1e-324, so no text that one can stand for has more decimals.
constexpr int max_decimals = 340;

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string shortest_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

std::optional<Number> parse_inexact(std::string_view text) {
  if (text.front() == '+') text.remove_prefix(1);
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) return {};
  return Number::inexact(value);
}

/// Digits read so far, as `value * 10^zeros`: trailing zeros wait, so that they cannot overflow.
struct Mantissa {
  std::int64_t value = 0;
  std::int64_t zeros = 0;
  std::size_t length = 0;
  bool fits = true;

  void read(std::string_view text, std::size_t& at) {
    for (; at < text.size() && is_digit(text[at]); ++at, ++length) {
      ++zeros;
      if (text[at] == '0') continue;
      const auto shifted = detail::times_power_of_ten(value, zeros);
      fits = fits && shifted && !__builtin_add_overflow(*shifted, text[at] - '0', &value);
      zeros = 0;
    }
  }
};

bool read_sign(std::string_view text, std::size_t& at) {
  return at < text.size() && (text[at] == '-' || text[at] == '+') && text[at++] == '-';
}

}  // namespace

Number::Number(double value) {
  if (!std::isfinite(value)) throw InputError(shortest_text(value) + " is not a finite number");
  *this = parse(shortest_text(value)).value_or(inexact(value));
}

Number Number::decimal(std::int64_t digits, int decimals) {
  if (decimals < 0) throw InputError("a decimal cannot have a negative number of decimals");
  for (; decimals > 0 && digits % 10 == 0; --decimals) digits /= 10;
  Number number(digits);
  number.decimals_ = decimals;
  return number;
}

Number Number::inexact(double value) {
  Number number(std::bit_cast<std::int64_t>(value));
  number.decimals_ = -1;
  return number;
}

std::optional<Number> Number::parse(std::string_view text) {
  std::size_t at = 0;
  const bool negative = read_sign(text, at);
  Mantissa mantissa;
  mantissa.read(text, at);
  const std::size_t whole_length = mantissa.length;
  if (at < text.size() && text[at] == '.') mantissa.read(text, ++at);
  if (mantissa.length == 0) return {};

  std::int64_t exponent = 0;
  if (at < text.size() && (text[at] == 'e' || text[at] == 'E')) {
    const bool downward = read_sign(text, ++at);
    if (at == text.size()) return {};
    for (; at < text.size() && is_digit(text[at]); ++at) {
      exponent = std::min<std::int64_t>(exponent * 10 + (text[at] - '0'), std::int64_t{1} << 50);
    }
    if (downward) exponent = -exponent;
  }
  if (at != text.size()) return {};
  if (!mantissa.fits) return parse_inexact(text);
  if (mantissa.value == 0) return Number();

  exponent += mantissa.zeros - static_cast<std::int64_t>(mantissa.length - whole_length);
  const std::int64_t digits = negative ? -mantissa.value : mantissa.value;
  if (exponent < -max_decimals) return parse_inexact(text);
  if (exponent < 0) return decimal(digits, static_cast<int>(-exponent));
  if (const auto whole = detail::times_power_of_ten(digits, exponent)) return Number(*whole);
  return parse_inexact(text);
}

double Number::to_double() const {
  if (!is_exact()) return std::bit_cast<double>(digits_);
  if (decimals_ == 0) return static_cast<double>(digits_);
  // One division rounds correctly while both sides are exact doubles.
  constexpr std::int64_t exact_in_double = std::int64_t{1} << 53;
  if (decimals_ <= 18 && digits_ < exact_in_double && digits_ > -exact_in_double) {
    return static_cast<double>(digits_) /
           static_cast<double>(*detail::times_power_of_ten(1, decimals_));
  }
  return parse_inexact(to_string()).value_or(Number()).to_double();
}

std::string Number::to_string() const {
  if (!is_exact()) return shortest_text(to_double());
  std::string text = std::to_string(digits_);
  if (decimals_ == 0) return text;
  const std::size_t sign = digits_ < 0 ? 1 : 0;
  const auto decimals = static_cast<std::size_t>(decimals_);
  if (text.size() - sign <= decimals) text.insert(sign, decimals + 1 + sign - text.size(), '0');
  text.insert(text.size() - decimals, 1, '.');
  return text;
}

Number sum(Number a, Number b) {
  const int decimals = std::max(a.decimals_, b.decimals_);
  const auto x = detail::digits_at(a, decimals);
  const auto y = detail::digits_at(b, decimals);
  std::int64_t total = 0;
  if (x && y && !__builtin_add_overflow(*x, *y, &total)) return Number::decimal(total, decimals);
  return Number::inexact(a.to_double() + b.to_double());
}

int compare(Number a, Number b) {
  const auto order = [](auto x, auto y) { return x < y ? -1 : static_cast<int>(x > y); };
  if (!a.is_exact() || !b.is_exact()) return order(a.to_double(), b.to_double());
  const int decimals = std::max(a.decimals_, b.decimals_);
  const auto x = detail::digits_at(a, decimals);
  const auto y = detail::digits_at(b, decimals);
  // At most one side is rescaled; if that overflows, it is the larger in size.
  if (!x) return order(a.digits_, std::int64_t{0});
  if (!y) return order(std::int64_t{0}, b.digits_);
  return order(*x, *y);
}

}  // namespace tka
