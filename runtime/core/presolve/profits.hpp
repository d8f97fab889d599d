#pragma once

#include <optional>

#include "core/model/side_constraints.hpp"
#include "core/presolve/linear_model.hpp"
#include "core/presolve/scaled_form.hpp"

namespace tka::detail {

/// Where profits are not exact, an answer may beat the best by this share of it and go unseen.
inline constexpr Real rounding_tolerance = 4e-10L;

/// The way between a model's profits and those that the search sees. These are the coefficients of
/// a ScaledForm or, if the model has products, floating point in which the greatest sum is about 1.
class Profits {
 public:
  /// With products, it sets the side's real profits and factors. Otherwise it takes the model's
  /// profit. Throws InputError if the profits could outgrow a double.
  Profits(LinearModel& model, SideConstraints& side, Context& context);

  bool has_products() const { return has_products_; }
  /// Empty if there are products.
  const ScaledForm& scaled() const { return scaled_; }
  bool are_exact() const { return !has_products_ && scaled_.is_exact(); }
  /// Whether "optimal" has a tolerance. For whole numbers within 64 bits it has none.
  bool have_tolerance() const { return !are_exact() && !scaled_.is_whole(); }
  /// Whether rounding leaves most of them ten digits. It does not beside a few huge ones.
  bool are_mostly_sharp() const { return sharp_share_ > 0.5; }

  /// Whether rounding moves a profit of about this size by far less than the tolerance.
  bool error_is_negligible(Real profit) const;
  /// Whether an answer is optimal, given an upper bound. Both are true numbers.
  bool gap_is_negligible(const Rational& profit, const Rational& bound) const;

  /// The least that the search could give an answer that truly meets the target.
  Real at_least(const ProfitTarget& target) const;
  /// The true profit, but for the error.
  Rational value(Real profit) const;
  /// A true profit, with the digits that are printed.
  Rational shown(const Rational& profit) const;
  /// No answer that the search gives at most this truly earns more. None if it is beyond a double.
  std::optional<Rational> bound(Real profit) const;

 private:
  void measure_rounding();
  void add_products(const LinearModel& model, SideConstraints& side);
  void measure_products(const SideConstraints& side);
  /// With products: the most by which rounding can have moved a profit of about this size.
  Real error(Real profit) const;

  bool has_products_;
  ScaledForm scaled_;
  double sharp_share_ = 1;
  bool has_both_signs_ = false;

  Real unit_ = 1;
  Real gains_ = 0;  // the most that the positive terms of an answer add up to
  Real losses_ = 0;
  Real relative_error_ = 0;  // of the sizes of an answer's terms together
  Real lost_to_underflow_ = 0;
};

}  // namespace tka::detail
