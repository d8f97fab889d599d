#include "base/rational.hpp"

#include <algorithm>
#include <cmath>

#include "base/decimal.hpp"

namespace tka::detail {
namespace {

constexpr int max_denominator_bits = 4096;  // the product of three of the smallest doubles fits
constexpr int digits_after_shortening = 60;
constexpr int digits_of_a_quotient = 17;

/// Divides out a factor as often as it goes, and returns how often.
int strip(Wide& number, const Wide& factor) {
  for (int times = 0;; ++times) {
    Wide rest = divided(number, factor, Rounding::down);
    if (rest * factor != number) return times;
    number = std::move(rest);
  }
}

/// The digits before the point, or less than 1 by the zeros after it. Beyond the range of a Real it
/// may be off by one.
int magnitude_of(const Rational& value) {
  const Real size = std::abs(value.real());
  const Real bits = value.numerator().bits() - value.denominator().bits();
  return 1 + static_cast<int>(
                 std::floor(std::isnormal(size) ? std::log10(size) : bits * std::log10(2.0L)));
}

}  // namespace

Wide common_multiple(const Wide& a, const Wide& b) {
  return a == b ? a : divided(a, gcd(a, b), Rounding::down) * b;
}

DecimalFactors decimal_factors(Wide number) {
  constexpr int stride = 18;
  int decimals = number.narrow() ? 0 : stride * strip(number, Wide::power_of_ten(stride));
  decimals += strip(number, 10);
  decimals += strip(number, 2);
  decimals += strip(number, 5);
  return {std::move(number), decimals};
}

Rational Rational::of(const Number& number) {
  if (number.decimals() == 0) return number.digits();
  Decimal value = Decimal::of(number);
  return Rational(std::move(value.digits), Wide::power_of_ten(value.decimals));
}

Rational Rational::of_real(Real value) {
  int exponent = 0;
  const Wide size =
      static_cast<std::uint64_t>(std::ldexp(std::frexp(std::abs(value), &exponent), 64));
  exponent -= 64;
  Wide power = 1;
  for (int left = std::abs(exponent); left > 0; left -= 60) {
    power = power * (std::int64_t{1} << std::min(left, 60));
  }
  const Wide digits = value < 0 ? -size : size;
  return exponent < 0 ? Rational(digits, power) : Rational(digits * power);
}

Rational Rational::to_digits(int digits, Rounding rounding) const {
  if (sign() == 0) return {};
  const int decimals = digits - magnitude_of(*this);
  const Wide power = Wide::power_of_ten(std::abs(decimals));
  if (decimals < 0) return Rational(divided(numerator_, denominator_ * power, rounding) * power);
  return Rational(divided(numerator_ * power, denominator_, rounding), power);
}

Number Rational::number(Rounding rounding) const {
  const auto [other, decimals] = decimal_factors(denominator_);
  if (other != 1 && !Rational(numerator_, other).is_whole()) {
    return to_digits(digits_of_a_quotient, rounding).number();
  }
  const Wide power = Wide::power_of_ten(decimals);
  return Decimal{power == denominator_ ? numerator_
                                       : divided(numerator_ * power, denominator_, Rounding::down),
                 decimals}
      .number();
}

Rational Rational::unlike_sum(const Rational& a, const Rational& b) {
  if (a.sign() == 0) return b;
  if (b.sign() == 0) return a;
  const Wide shared = gcd(a.denominator_, b.denominator_);
  const Wide only_a = divided(a.denominator_, shared, Rounding::down);
  const Wide only_b = divided(b.denominator_, shared, Rounding::down);
  return shortened(
      Rational(a.numerator_ * only_b + b.numerator_ * only_a, a.denominator_ * only_b));
}

Rational Rational::shortened_if_long(Rational value) {
  const bool is_long = value.denominator_.bits() > max_denominator_bits &&
                       value.numerator_.bits() > 4 * digits_after_shortening;
  return is_long ? value.to_digits(digits_after_shortening) : std::move(value);
}

}  // namespace tka::detail
