#pragma once

#include <compare>
#include <memory>
#include <optional>
#include <utility>

#include "base/fraction.hpp"
#include "tka/number.hpp"

namespace tka::detail {

class LazyFraction;

/// What a fraction with no finite decimal is printed with.
inline constexpr int digits_of_a_quotient = 17;
/// Those of a profit from products, which floating point has rounded many times.
inline constexpr int digits_of_a_product = 15;

/// An exact fraction. Nothing is ever rounded, unless a member says so.
///
/// Within 64 bits it allocates nothing. It is not kept in lowest terms: decimals keep their power
/// of ten, so that their sums need no division. A result whose denominator would have over a
/// thousand digits is *deferred*, as LazyFraction describes.
class Rational {
 public:
  Rational() = default;
  template <std::integral Integer>
  Rational(Integer whole) : numerator_(static_cast<std::int64_t>(whole)) {
    if (!std::in_range<std::int64_t>(whole) || numerator_ == INT64_MIN)
      *this = Rational(Wide(whole));
  }
  /// `denominator` is above 0.
  explicit Rational(Wide numerator, Wide denominator = 1)
      : Rational(Fraction{std::move(numerator), std::move(denominator)}) {}
  explicit Rational(Fraction value);

  static Rational of(const Number& number) {
    return number.decimals() == 0 ? Rational(number.digits()) : of_decimal(number);
  }
  /// `value` is finite.
  static Rational of_real(Real value);

  /// None if it is deferred.
  std::optional<Fraction> fraction() const;
  /// The numerator and the denominator if they fit 64 bits, and else a denominator of 0.
  std::pair<std::int64_t, std::int64_t> narrow_fraction() const {
    return {numerator_, long_ ? 0 : denominator_};
  }
  double to_double() const {
    return long_ ? static_cast<double>(long_real())
                 : static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }
  int sign() const {
    return long_ ? long_sign()
                 : static_cast<int>(numerator_ > 0) - static_cast<int>(numerator_ < 0);
  }
  Wide whole(Rounding rounding) const;
  bool is_whole() const { return whole(Rounding::down) == whole(Rounding::up); }
  /// To within a few units in its last place.
  Real real() const {
    return long_ ? long_real() : static_cast<Real>(numerator_) / static_cast<Real>(denominator_);
  }
  /// The decimal with that many significant digits. Of a deferred value, about 30 are right.
  Rational to_digits(int digits, Rounding rounding = Rounding::nearest) const;
  /// Exact if its decimals end and it is not deferred, and otherwise to 17 digits.
  Number number(Rounding rounding = Rounding::nearest) const;

  friend Rational operator+(const Rational& a, const Rational& b) {
    Rational sum;
    sum.denominator_ = a.denominator_;
    if (a.long_ || b.long_ || a.denominator_ != b.denominator_ ||
        __builtin_add_overflow(a.numerator_, b.numerator_, &sum.numerator_) ||
        sum.numerator_ == INT64_MIN) {
      sum = general_sum(a, b);
    }
    return sum;
  }
  friend Rational operator*(const Rational& a, const Rational& b) {
    Rational product;
    if (a.long_ || b.long_ ||
        __builtin_mul_overflow(a.numerator_, b.numerator_, &product.numerator_) ||
        __builtin_mul_overflow(a.denominator_, b.denominator_, &product.denominator_) ||
        product.numerator_ == INT64_MIN) {
      product = general_product(a, b);
    }
    return product;
  }
  Rational operator-() const { return long_ ? long_negation() : narrow(-numerator_, denominator_); }
  friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  /// Not of 0.
  Rational reciprocal() const;

  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    if (a.long_ || b.long_) return long_order(a, b);
    return Int128{a.numerator_} * b.denominator_ <=> Int128{b.numerator_} * a.denominator_;
  }
  friend bool operator==(const Rational& a, const Rational& b) { return std::is_eq(a <=> b); }

 private:
  friend class Fractions;
  using Long = std::shared_ptr<const LazyFraction>;

  explicit Rational(Long value) : long_(std::move(value)) {}
  static Rational narrow(std::int64_t numerator, std::int64_t denominator) {
    Rational value;
    value.numerator_ = numerator;
    value.denominator_ = denominator;
    return value;
  }
  static Rational of_decimal(const Number& number);
  static Rational general_sum(const Rational& a, const Rational& b);
  static Rational general_product(const Rational& a, const Rational& b);
  static std::strong_ordering long_order(const Rational& a, const Rational& b);
  Long as_long() const;
  int long_sign() const;
  Real long_real() const;
  Rational long_negation() const;

  std::int64_t numerator_ = 0;  // these two count unless there is `long_`; neither is INT64_MIN
  std::int64_t denominator_ = 1;
  Long long_;
};

/// The least common multiple of two numbers above 0.
Wide common_multiple(const Wide& a, const Wide& b);

/// A number above 0 as its factor that is prime to ten, and the decimals that clear the rest.
struct DecimalFactors {
  Wide other;
  int decimals = 0;
};
DecimalFactors decimal_factors(Wide number);

}  // namespace tka::detail
