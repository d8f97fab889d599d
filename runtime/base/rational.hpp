#pragma once

#include <compare>
#include <utility>

#include "base/wide.hpp"
#include "tka/number.hpp"

namespace tka::detail {

/// An exact fraction. It is not kept in lowest terms: decimals keep their power of ten, so that
/// their sums need no division.
///
/// A denominator of over a thousand digits, as a long product or a sum of many different quotients
/// has, is rounded away to 60 significant digits.
class Rational {
 public:
  Rational() = default;
  template <std::integral Integer>
  Rational(Integer whole) : numerator_(whole) {}
  /// `denominator` is above 0.
  explicit Rational(Wide numerator, Wide denominator = 1)
      : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {}

  static Rational of(const Number& number);
  /// `value` is finite.
  static Rational of_real(Real value);

  const Wide& numerator() const { return numerator_; }
  const Wide& denominator() const { return denominator_; }
  int sign() const { return numerator_.sign(); }
  Wide whole(Rounding rounding) const { return divided(numerator_, denominator_, rounding); }
  bool is_whole() const { return whole(Rounding::down) * denominator_ == numerator_; }
  Real real() const { return quotient(numerator_, denominator_); }

  /// The decimal with that many significant digits.
  Rational to_digits(int digits, Rounding rounding = Rounding::nearest) const;
  /// Exact if its decimals end, and otherwise to 17 digits.
  Number number(Rounding rounding = Rounding::nearest) const;

  friend Rational operator+(const Rational& a, const Rational& b) {
    if (a.denominator_ != b.denominator_) return unlike_sum(a, b);
    return Rational(a.numerator_ + b.numerator_, a.denominator_);
  }
  Rational operator-() const { return Rational(-numerator_, denominator_); }
  friend Rational operator-(const Rational& a, const Rational& b) { return a + -b; }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  friend Rational operator*(const Rational& a, const Rational& b) {
    return shortened(Rational(a.numerator_ * b.numerator_, a.denominator_ * b.denominator_));
  }
  /// Not of 0.
  Rational reciprocal() const { return Rational(denominator_ * sign(), abs(numerator_)); }

  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
  }
  friend bool operator==(const Rational& a, const Rational& b) { return std::is_eq(a <=> b); }

 private:
  static Rational unlike_sum(const Rational& a, const Rational& b);
  static Rational shortened(Rational value) {
    return value.denominator_.narrow() ? std::move(value) : shortened_if_long(std::move(value));
  }
  static Rational shortened_if_long(Rational value);

  Wide numerator_;
  Wide denominator_ = 1;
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
