#pragma once

#include <optional>

#include "core/model/side_constraints.hpp"
#include "core/presolve/account_units.hpp"
#include "core/presolve/linear_model.hpp"
#include "core/presolve/scaled_form.hpp"

namespace tka::detail {

/// Where profits are not exact, an answer may beat the best by this share of it and go unseen.
inline constexpr Real rounding_tolerance = 4e-10L;

/// The way between a model's profits and those that the search sees. These are the coefficients of
/// a ScaledForm or, if registers pay amounts that no unit makes whole, *real*: floating point in
/// which the greatest sum is about 1.
class Profits {
 public:
  /// It sets the side's real profits, if they are real, and takes the model's profit if that is
  /// plain. Throws InputError if the profits could outgrow a double.
  Profits(LinearModel& model, ScaledRegisters& registers, const AccountUnits& units,
          SideConstraints& side, Context& context);

  /// Whether no register and no penalty pays into them.
  bool are_plain() const { return are_plain_; }

  bool are_real() const { return are_real_; }
  /// Empty if they are real.
  const ScaledForm& scaled() const { return scaled_; }
  bool are_exact() const { return !are_real_ && scaled_.is_exact(); }
  /// Whether "optimal" has a tolerance. For whole numbers within 64 bits it has none.
  bool have_tolerance() const { return !are_exact() && !scaled_.is_whole() && !are_whole_reals_; }
  /// Whether rounding leaves most of them ten digits. It does not beside a few huge ones.
  bool are_mostly_sharp() const { return sharp_share_ > 0.5; }

  /// With penalties, many answers tie, and an answer may earn far less than its terms do. The
  /// search cannot then tell apart answers that are within this of each other.
  Real noise() const { return noise_; }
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
  void make_real(const LinearModel& model, ScaledRegisters& registers, const AccountUnits& units,
                 SideConstraints& side);
  /// Of real ones: the most by which rounding can have moved a profit of about this size.
  Real error(Real profit) const;

  bool are_plain_;
  bool are_real_ = false;
  bool are_whole_reals_ = false;  // whole numbers within 64 bits, but too large for a double
  bool may_overstate_ = false;    // rounded slack may cover a vertex that is just too far
  ScaledForm scaled_;
  double sharp_share_ = 1;
  bool has_both_signs_ = false;

  Real unit_ = 1;
  Real noise_ = 0;
  AccountExtent extent_;  // in that unit
};

}  // namespace tka::detail
