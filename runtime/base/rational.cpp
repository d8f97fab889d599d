#include "base/rational.hpp"

#include <algorithm>
#include <cmath>

#include "base/decimal.hpp"
#include "base/lazy_fraction.hpp"

namespace tka::detail {
namespace {

using Operation = LazyFraction::Operation;

constexpr int max_denominator_bits = 4096;  // the product of three of the smallest doubles fits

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
int magnitude_of(const Fraction& value) {
  const Real size = std::abs(quotient(value.numerator, value.denominator));
  const Real bits = value.numerator.bits() - value.denominator.bits();
  return 1 + static_cast<int>(
                 std::floor(std::isnormal(size) ? std::log10(size) : bits * std::log10(2.0L)));
}

/// Numbers that are long as they are written do not count: only growth takes quadratic time.
bool grows_too_long(const Wide& denominator, const Fraction& a, const Fraction& b) {
  return !denominator.narrow() &&
         denominator.bits() >
             std::max({max_denominator_bits, a.denominator.bits(), b.denominator.bits()});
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

Rational::Rational(Fraction value) {
  const auto numerator = value.numerator.narrow();
  const auto denominator = value.denominator.narrow();
  if (numerator && denominator) {
    *this = narrow(*numerator, *denominator);
  } else if (value.numerator.sign() != 0) {
    long_ = std::make_shared<const LazyFraction>(std::move(value));
  }
}

Rational Rational::of_decimal(const Number& number) {
  if (number.is_exact() && number.digits() != INT64_MIN) {
    if (const auto power = times_power_of_ten(1, number.decimals()))
      return narrow(number.digits(), *power);
  }
  Decimal value = Decimal::of(number);
  return Rational(std::move(value.digits), Wide::power_of_ten(value.decimals));
}

Rational Rational::of_real(Real value) {
  int exponent = 0;
  const Wide size =
      static_cast<std::uint64_t>(std::ldexp(std::frexp(std::abs(value), &exponent), 64));
  exponent -= 64;
  const Wide power = shifted(Wide(1), std::abs(exponent), Rounding::down);
  const Wide digits = value < 0 ? -size : size;
  return exponent < 0 ? Rational(digits, power) : Rational(digits * power);
}

std::optional<Fraction> Rational::fraction() const {
  if (!long_) return Fraction{numerator_, denominator_};
  return long_->is_deferred() ? std::nullopt : std::optional(long_->exact());
}

Rational::Long Rational::as_long() const {
  return long_ ? long_ : std::make_shared<const LazyFraction>(Fraction{numerator_, denominator_});
}

int Rational::long_sign() const {
  if (!long_->is_deferred()) return long_->exact().numerator.sign();
  return (long_->interval().holds_zero() ? long_->tight_interval() : long_->interval()).sign();
}

Real Rational::long_real() const {
  if (long_->is_deferred()) return long_->tight_interval().real();
  return quotient(long_->exact().numerator, long_->exact().denominator);
}

Wide Rational::whole(Rounding rounding) const {
  const auto rounded = [&](const Fraction& value) {
    return divided(value.numerator, value.denominator, rounding);
  };
  if (const auto value = fraction()) return rounded(*value);
  const Wide low = rounded(long_->interval().low());
  return low == rounded(long_->interval().high()) ? low : rounded(long_->exact());
}

Rational Rational::to_digits(int digits, Rounding rounding) const {
  if (sign() == 0) return {};
  const std::optional<Fraction> exact = fraction();
  const Fraction value = exact                      ? *exact
                         : rounding == Rounding::up ? long_->tight_interval().high()
                                                    : long_->tight_interval().low();
  const int decimals = digits - magnitude_of(value);
  const Wide power = Wide::power_of_ten(std::abs(decimals));
  if (decimals < 0)
    return Rational(divided(value.numerator, value.denominator * power, rounding) * power);
  return Rational(divided(value.numerator * power, value.denominator, rounding), power);
}

Number Rational::number(Rounding rounding) const {
  if (!long_ && denominator_ == 1) return numerator_;
  if (const auto value = fraction()) {
    const auto& [numerator, denominator] = *value;
    const auto [other, decimals] = decimal_factors(denominator);
    if (other == 1 || Rational(numerator, other).is_whole()) {
      const Wide power = Wide::power_of_ten(decimals);
      return Decimal{power == denominator ? numerator
                                          : divided(numerator * power, denominator, Rounding::down),
                     decimals}
          .number();
    }
  }
  return to_digits(digits_of_a_quotient, rounding).number();
}

Rational Rational::general_sum(const Rational& a, const Rational& b) {
  if (!a.long_ && a.numerator_ == 0) return b;
  if (!b.long_ && b.numerator_ == 0) return a;
  if (const auto x = a.fraction(), y = b.fraction(); x && y) {
    const Wide shared = gcd(x->denominator, y->denominator);
    const Wide only_x = divided(x->denominator, shared, Rounding::down);
    const Wide only_y = divided(y->denominator, shared, Rounding::down);
    Wide denominator = x->denominator * only_y;
    if (!grows_too_long(denominator, *x, *y))
      return Rational(x->numerator * only_y + y->numerator * only_x, std::move(denominator));
  }
  return Rational(std::make_shared<const LazyFraction>(Operation::sum, a.as_long(), b.as_long()));
}

Rational Rational::general_product(const Rational& a, const Rational& b) {
  for (const auto& [own, other] : {std::pair{&a, &b}, std::pair{&b, &a}}) {
    if (!own->long_ && own->numerator_ == 0) return 0;
    if (!own->long_ && own->numerator_ == own->denominator_) return *other;
  }
  if (const auto x = a.fraction(), y = b.fraction(); x && y) {
    Fraction product = *x * *y;
    if (!grows_too_long(product.denominator, *x, *y)) return Rational(std::move(product));
  }
  return Rational(
      std::make_shared<const LazyFraction>(Operation::product, a.as_long(), b.as_long()));
}

Rational Rational::long_negation() const {
  if (const auto value = fraction()) return Rational(-*value);
  return Rational(std::make_shared<const LazyFraction>(Operation::negation, long_));
}

Rational Rational::reciprocal() const {
  if (const auto value = fraction()) return Rational(value->reciprocal());
  return Rational(std::make_shared<const LazyFraction>(Operation::reciprocal, long_));
}

std::strong_ordering Rational::long_order(const Rational& a, const Rational& b) {
  if (a.long_ == b.long_) return std::strong_ordering::equal;
  if (const auto x = a.fraction(), y = b.fraction(); x && y)
    return x->numerator * y->denominator <=> y->numerator * x->denominator;
  return (a - b).sign() <=> 0;
}

}  // namespace tka::detail
