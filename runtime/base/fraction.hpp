#pragma once

#include "base/wide.hpp"

namespace tka::detail {

/// A quotient of integers of any size. It need not be in lowest terms.
struct Fraction {
  Wide numerator;
  Wide denominator = 1;  ///< above 0

  Fraction operator-() const { return {-numerator, denominator}; }
  /// Not of 0.
  Fraction reciprocal() const { return {denominator * numerator.sign(), abs(numerator)}; }

  friend Fraction operator*(const Fraction& a, const Fraction& b) {
    return {a.numerator * b.numerator, a.denominator * b.denominator};
  }
};

}  // namespace tka::detail
