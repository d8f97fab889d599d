#pragma once

#include <span>
#include <vector>

#include "base/decimal.hpp"
#include "base/rational.hpp"
#include "core/control/deadline.hpp"

namespace tka::detail {

/// An exact map from the sums of some numbers to integers, which keeps their order, and keeps the
/// integers small.
///
/// It counts in the numbers' last decimal and takes out their common divisor. It can also close
/// gaps. Where each number is a multiple of some power of ten, give or take so little that all
/// those remainders together stay far below that power, sums compare first by the multiples and
/// then by the remainders. So the power can shrink to just above the remainders. That brings both
/// 0.30000000000000004 among tenths and 1e30 among hundreds within 64 bits.
class Scale {
 public:
  Scale() = default;
  Scale(int decimals, Wide divisor) : decimals_(decimals), divisor_(std::move(divisor)) {}

  /// The scale for numbers given in units of their last decimal, which become its integers.
  static Scale closing_gaps(int decimals, std::span<Wide> numbers, Deadline& deadline);

  /// The same with no gaps.
  static Scale linear(int decimals, std::span<Wide> numbers, Deadline& deadline);
  /// The scale for numbers that are smaller by a further factor.
  Scale over(Wide denominator) && {
    denominator_ = std::move(denominator);
    return std::move(*this);
  }

  /// Whether integers are in proportion to their numbers.
  bool is_linear() const { return gaps_.empty(); }

  /// A limit on sums. Rounded down, a sum is at most the result exactly when it is at most
  /// `number`; rounded up, the same for at least.
  Wide limit(const Rational& number, Rounding rounding) const;
  Wide limit(const Number& number, Rounding rounding) const {
    return limit(Rational::of(number), rounding);
  }
  /// The inverse, for a sum. Between sums it never falls, so a bound stays one.
  Rational value(const Wide& units) const;
  /// How far `bound` is above `sum`, as a share of the larger in size.
  double relative_gap(const Wide& sum, const Wide& bound) const;

 private:
  /// `multiple * power + remainder * divisor` becomes `multiple * radix + remainder`.
  struct Gap {
    Wide power;
    Wide divisor;
    Wide radix;
  };

  Wide limit_from(std::size_t gap, const Wide& number, Rounding rounding) const;
  Wide number_from(std::size_t gap, const Wide& units) const;

  int decimals_ = 0;
  Wide denominator_ = 1;
  std::vector<Gap> gaps_;  // the lowest first; each next one is within the multiples of the last
  Wide divisor_ = 1;       // of what is above all gaps
};

}  // namespace tka::detail
