#pragma once

#include <optional>
#include <vector>

#include "core/limits/problem.hpp"
#include "core/numbers/scaled_form.hpp"

namespace tka::detail {

/// A model's profits as Reals: whole numbers on an exact scale where all their sums fit, and
/// otherwise scaled so that the greatest sum is about 1.
class RealProfits {
 public:
  /// Sets the problem's profits and products. It has its tree and its choices.
  RealProfits(const LinearModel& model, limits::Problem& problem, Deadline& deadline);

  bool are_exact() const { return scale_.has_value(); }
  /// Whether a share of these profits is that share of the true ones.
  bool are_in_proportion() const { return !scale_ || scale_->is_linear(); }
  /// Whether a search that missed nothing but for rounding has proved an answer optimal.
  bool rounding_is_excused(Real profit) const;

  /// A little less, unless the profits are exact.
  Real at_least(const Number& profit) const;
  /// A little more: so much that rounding cannot have made the difference.
  Real surely_at_least(const Number& profit) const;
  Number number(Real profit) const;
  /// None if it is beyond a double.
  std::optional<Number> bound(Real profit) const;

 private:
  void add_products(const LinearModel& model, limits::Problem& problem);
  Real greatest_sum(const limits::Problem& problem);

  std::optional<Scale> scale_;
  bool must_be_exact_ = false;
  Real unit_ = 1;
  Real lost_to_underflow_ = 0;  // at most, in that unit
};

}  // namespace tka::detail
