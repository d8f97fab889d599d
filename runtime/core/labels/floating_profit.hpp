#pragma once

#include <cmath>
#include <cstdint>

#include "core/model/side_constraints.hpp"

// A label's profit is usually a count of one unit. Products can spread profits over more orders of
// magnitude than 64 bits can count. A label then holds an exponent and a mantissa, which compare as
// integers just as the profits do. Such profits are never negative, and are rounded up.

namespace tka::detail::floating_profit {

inline constexpr int mantissa_bits = 47;
inline constexpr int exponent_bias = 1 << 15;
/// The most that `encoded` adds, as a share.
inline constexpr Real rounding = Real{1} / (std::int64_t{1} << mantissa_bits);

inline std::int64_t encoded(Real profit) {
  if (profit == 0) return 0;
  const int exponent = std::ilogb(profit);
  const Real mantissa = std::ceil((std::ldexp(profit, -exponent) - 1) / rounding);
  return (std::int64_t{exponent + exponent_bias} << mantissa_bits) +
         static_cast<std::int64_t>(mantissa);
}

inline Real decoded(std::int64_t code) {
  if (code == 0) return 0;
  const std::int64_t mantissa = code & ((std::int64_t{1} << mantissa_bits) - 1);
  return std::ldexp(1 + static_cast<Real>(mantissa) * rounding,
                    static_cast<int>(code >> mantissa_bits) - exponent_bias);
}

inline std::int64_t sum(std::int64_t a, std::int64_t b) {
  return a == 0 || b == 0 ? a + b : encoded(decoded(a) + decoded(b));
}

}  // namespace tka::detail::floating_profit
