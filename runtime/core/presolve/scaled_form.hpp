#pragma once

#include <optional>
#include <span>

#include "core/presolve/form.hpp"
#include "core/presolve/scale.hpp"

namespace tka::detail {

/// A form with 64-bit integer coefficients, in one common unit, and the way back. This is the one
/// way from exact numbers to integers, and it takes linear time.
///
/// The coefficients are exact wherever a Scale brings them within 64 bits. Otherwise they are
/// rounded to a power of ten: uses down and profits up. That is a relaxation, so bounds and
/// "infeasible" hold, but each answer must then be tested on the form itself.
class ScaledForm {
 public:
  ScaledForm() = default;
  /// The constant is left out. The sizes of the coefficients add up to at most `max_total`.
  ScaledForm(Form form, std::int64_t max_total, Rounding rounding, Context& context);

  /// With this many units to 1, for a total that registers add to: up to `further` units in size.
  /// Unless all of that is whole, the coefficients are rounded down.
  ScaledForm(Form form, const Rational& units, std::int64_t further, bool is_whole);

  std::span<const ChoiceId> choices() const { return form_.choices; }
  std::span<const std::int64_t> coefficients() const { return coefficients_; }
  /// The sum of their sizes.
  std::int64_t total() const { return total_; }

  bool is_exact() const { return unit_ == 1 && !has_quotients_; }
  /// Whether the amounts have no common denominator, so even the wide coefficients are rounded.
  bool has_quotients() const { return has_quotients_; }
  /// Whether coefficients are in proportion to their numbers, but for rounding.
  bool is_linear() const { return scale_.is_linear(); }
  /// Of inexact coefficients: whether the amounts are whole numbers within 64 bits.
  bool is_whole() const { return is_whole_; }
  bool fits_a_double() const;

  /// The greatest sum of coefficients that the ceiling admits, and the least that meets the target.
  /// The first is at most just beyond any sum.
  std::int64_t limit(const Ceiling& ceiling) const;
  Wide limit(const ProfitTarget& target) const;
  /// The number for a sum of coefficients. If they are inexact, it errs the way that they do.
  Rational value(std::int64_t sum) const;
  /// How far apart the numbers for two sums are, as a share of the larger in size.
  double relative_gap(std::int64_t low, std::int64_t high) const;

  /// Exact, for an answer's rising choices.
  Rational sum_over(std::span<const ChoiceId> taken) const;
  Rational amount_of(ChoiceId choice) const;

  // On the scale itself, before the coefficients were rounded to 64 bits.
  Wide wide_coefficient_of(ChoiceId choice) const;
  Wide wide_limit(const Ceiling& ceiling) const;
  Rational wide_value(const Wide& sum) const { return scale_.value(sum); }

 private:
  bool scale_narrowly(std::int64_t max_total);
  void scale_widely(std::int64_t max_total, Rounding rounding, Context& context);

  Form form_;  // with no amounts, if the coefficients are exact
  Scale scale_;
  Wide unit_ = 1;
  bool has_quotients_ = false;
  bool is_whole_ = false;
  Vector<Wide> wide_coefficients_;  // empty if the unit is 1
  Vector<std::int64_t> coefficients_;
  std::int64_t total_ = 0;
  std::optional<Rational> value_of_one_ = 1;  // a quicker way back, where 64 bits were enough
};

}  // namespace tka::detail
