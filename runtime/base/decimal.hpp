#pragma once

#include <cstdint>
#include <optional>

#include "base/wide.hpp"
#include "tka/number.hpp"

namespace tka::detail {

/// A Number taken apart for arithmetic: `digits / 10^decimals`, where `decimals` is at least 0.
struct Decimal {
  Wide digits;
  int decimals = 0;

  static Decimal of(const Number& number);
  Number number() const;

  /// The value times 10^`wanted`.
  Wide at(int wanted, Rounding rounding = Rounding::down) const {
    if (wanted == decimals) return digits;
    return wanted > decimals ? digits * Wide::power_of_ten(wanted - decimals)
                             : divided(digits, Wide::power_of_ten(decimals - wanted), rounding);
  }
};

inline int sign_of(const Number& number) {
  if (!number.is_exact()) return Decimal::of(number).digits.sign();
  return number.digits() < 0 ? -1 : static_cast<int>(number.digits() > 0);
}

/// `value * 10^exponent`, unless that overflows.
inline std::optional<std::int64_t> times_power_of_ten(std::int64_t value, std::int64_t exponent) {
  for (; exponent > 0 && value != 0; --exponent) {
    if (__builtin_mul_overflow(value, 10, &value)) return {};
  }
  return value;
}

/// `number * 10^decimals`, if that is an integer that fits.
inline std::optional<std::int64_t> digits_at(const Number& number, int decimals) {
  if (!number.is_exact() || number.decimals() > decimals) return {};
  return times_power_of_ten(number.digits(), decimals - number.decimals());
}

}  // namespace tka::detail
