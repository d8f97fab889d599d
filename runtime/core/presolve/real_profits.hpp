#pragma once

#include <optional>
#include <vector>

#include "core/model/side_constraints.hpp"
#include "core/presolve/presolve.hpp"

namespace tka::detail {

/// A model's profits as Reals: whole numbers on an exact scale where all their sums fit, and
/// otherwise scaled so that the greatest sum is about 1.
class RealProfits {
 public:
  /// Sets the side's real profits and factors, unless the profits are exact. It has its tree and
  /// its choices.
  RealProfits(const LinearModel& model, SideConstraints& side, Context& context);

  /// What a choice's option earns: 0 unless the profits are exact.
  std::int64_t count(ChoiceId id) const { return counts_.empty() ? 0 : counts_[id]; }

  bool are_exact() const { return scale_.has_value(); }
  /// Whether a share of these profits is that share of the true ones.
  bool are_in_proportion() const { return !scale_ || scale_->is_linear(); }
  /// Whether the true profits are whole numbers, which must be compared exactly.
  bool are_whole() const { return are_whole_; }

  /// The most by which rounding can have moved a profit of about this size.
  Real error(Real profit) const;
  /// Whether that is well within the tolerance of "optimal".
  bool error_is_negligible(Real profit) const;

  /// The least Real that the search could give an answer that truly earns `profit`.
  Real at_least(const Rational& profit) const;
  /// To 15 digits, unless the profits are exact.
  Rational value(Real profit) const;
  /// No answer that the search gives at most this truly earns more. None if it is beyond a double.
  std::optional<Rational> bound(Real profit) const;

 private:
  void add_products(const LinearModel& model, SideConstraints& side);
  void measure(const SideConstraints& side);

  std::optional<Scale> scale_;
  Vector<std::int64_t> counts_;  // by choice
  bool are_whole_ = false;
  Real unit_ = 1;
  Real gains_ = 0;  // the most that the positive terms of an answer add up to
  Real losses_ = 0;
  Real relative_error_ = 0;  // of the sizes of an answer's terms together
  Real lost_to_underflow_ = 0;
};

}  // namespace tka::detail
