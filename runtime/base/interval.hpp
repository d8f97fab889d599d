#pragma once

#include <cstdint>

#include "base/fraction.hpp"

namespace tka::detail {

/// Interval arithmetic with about 36 digits. Every operation rounds outwards, and takes constant
/// time, so the result of a long computation surely lies between `low()` and `high()`.
class Interval {
 public:
  explicit Interval(const Fraction& value);

  Fraction low() const { return end(low_); }
  Fraction high() const { return end(high_); }
  /// Whether it is just 0, or its ends agree to more digits than a Real has.
  bool is_tight() const;
  /// For one that is just 0, or does not hold it.
  int sign() const { return low_.sign(); }
  /// These two are for a tight one.
  Real real() const;
  Interval reciprocal() const;

  bool holds_zero() const { return low_.sign() <= 0 && high_.sign() >= 0; }

  Interval operator-() const { return {-high_, -low_, exponent_}; }
  friend Interval operator+(const Interval& a, const Interval& b);
  friend Interval operator*(const Interval& a, const Interval& b);

 private:
  /// From `low * 2^exponent` to `high * 2^exponent`.
  Interval(const Wide& low, const Wide& high, std::int64_t exponent);
  Fraction end(const Wide& digits) const;
  bool is_zero() const { return low_.sign() == 0 && high_.sign() == 0; }

  Wide low_;
  Wide high_;
  std::int64_t exponent_ = 0;
};

}  // namespace tka::detail
