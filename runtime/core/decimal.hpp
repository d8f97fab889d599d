#pragma once

#include <cstdint>
#include <optional>

#include "tka/number.hpp"

namespace tka::detail {

/// `value * 10^exponent`, unless that overflows.
inline std::optional<std::int64_t> times_power_of_ten(std::int64_t value, std::int64_t exponent) {
  for (; exponent > 0 && value != 0; --exponent) {
    if (__builtin_mul_overflow(value, 10, &value)) return {};
  }
  return value;
}

/// `number * 10^decimals`, if that is an integer that fits.
inline std::optional<std::int64_t> digits_at(Number number, int decimals) {
  if (!number.is_exact() || number.decimals() > decimals) return {};
  return times_power_of_ten(number.digits(), decimals - number.decimals());
}

}  // namespace tka::detail
