#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace tka {

/// An exact decimal, `digits() / 10^decimals()`, or a double where 64 bits cannot hold the digits.
class Number {
 public:
  constexpr Number() = default;

  template <std::integral Integer>
  constexpr Number(Integer value) : digits_(static_cast<std::int64_t>(value)) {
    if (value > 0 && digits_ < 0) *this = inexact(static_cast<double>(value));
  }

  /// The shortest decimal that reads back as `value`: 0.1 means one tenth.
  /// Throws InputError for an infinity or a NaN.
  Number(double value);

  static Number decimal(std::int64_t digits, int decimals);
  static Number inexact(double value);

  /// Reads `[+-]digits[.digits][e[+-]digits]`, and nothing else: no spaces, no `inf`.
  static std::optional<Number> parse(std::string_view text);

  bool is_exact() const { return decimals_ >= 0; }
  /// For exact numbers only. There are no trailing zeros after the point.
  std::int64_t digits() const { return digits_; }
  int decimals() const { return decimals_; }

  double to_double() const;
  operator double() const { return to_double(); }
  /// The text is also a JSON number.
  std::string to_string() const;

  /// Exact while the digits fit.
  friend Number sum(Number a, Number b);
  /// Negative, zero or positive as a < b, a = b or a > b. Exact when both are.
  friend int compare(Number a, Number b);

 private:
  std::int64_t digits_ = 0;  // the double's bits when inexact
  int decimals_ = 0;         // -1 when inexact
};

Number sum(Number a, Number b);
int compare(Number a, Number b);

}  // namespace tka
