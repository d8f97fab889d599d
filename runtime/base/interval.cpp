#include "base/interval.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

/// Of the larger end. Sums of two then stay within the 128 bits that a Wide has inline.
constexpr int bits_of_an_end = 120;
constexpr int bits_of_a_tight_interval = 72;

}  // namespace

Interval::Interval(const Wide& low, const Wide& high, std::int64_t exponent) {
  const int shift = bits_of_an_end - std::max(low.bits(), high.bits());
  low_ = shifted(low, shift, Rounding::down);
  high_ = shifted(high, shift, Rounding::up);
  exponent_ = is_zero() ? 0 : exponent - shift;
}

Interval::Interval(const Fraction& value) {
  const int shift = bits_of_an_end + value.denominator.bits() - value.numerator.bits();
  const auto end = [&](Rounding rounding) {
    return divided(shifted(value.numerator, shift, rounding), value.denominator, rounding);
  };
  *this = {end(Rounding::down), end(Rounding::up), -shift};
}

Fraction Interval::end(const Wide& digits) const {
  if (exponent_ >= 0) return {shifted(digits, exponent_, Rounding::down)};
  return {digits, shifted(Wide(1), -exponent_, Rounding::down)};
}

bool Interval::is_tight() const {
  return (high_ - low_).bits() <= bits_of_an_end - bits_of_a_tight_interval;
}

Real Interval::real() const {
  constexpr std::int64_t beyond_any_real = 1 << 20;
  return std::ldexp(quotient(low_, 1),
                    static_cast<int>(std::clamp(exponent_, -beyond_any_real, beyond_any_real)));
}

Interval Interval::reciprocal() const {
  if (sign() < 0) return -(-*this).reciprocal();
  constexpr int shift = 2 * bits_of_an_end;
  const Wide one = shifted(Wide(1), shift, Rounding::down);
  return {divided(one, high_, Rounding::down), divided(one, low_, Rounding::up),
          -shift - exponent_};
}

Interval operator+(const Interval& a, const Interval& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  if (a.exponent_ < b.exponent_) return b + a;
  const std::int64_t shift = b.exponent_ - a.exponent_;
  return {a.low_ + shifted(b.low_, shift, Rounding::down),
          a.high_ + shifted(b.high_, shift, Rounding::up), a.exponent_};
}

Interval operator*(const Interval& a, const Interval& b) {
  const std::int64_t exponent = a.exponent_ + b.exponent_;
  if (a.low_.sign() >= 0 && b.low_.sign() >= 0) {
    return {a.low_ * b.low_, a.high_ * b.high_, exponent};
  }
  const auto [low, high] =
      std::minmax({a.low_ * b.low_, a.low_ * b.high_, a.high_ * b.low_, a.high_ * b.high_});
  return {low, high, exponent};
}

}  // namespace tka::detail
