#include "core/presolve/profits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace tka::detail {
namespace {

/// Of a profit. The gap has room for one such error and the search's tolerance. With one more, it
/// stays within the 1e-9 that the manual promises.
constexpr Real negligible_error = 2e-10L;
constexpr Real negligible_gap = 7e-10L;
/// Of the size of the terms. It is above the margin of a bound on any but the deepest trees.
constexpr Real noise_of_penalties = 1e-11L;

}  // namespace

Profits::Profits(LinearModel& model, ScaledRegisters& registers, const AccountUnits& units,
                 SideConstraints& side, Context& context)
    : are_plain_(units.profit_is_plain()) {
  if (!are_plain_) {
    extent_ = units.extent_of(profit_account);
    const auto& [per_one, is_whole] = units.unit_of(profit_account);
    if (!is_whole) {
      make_real(model, registers, units, side);
      return;
    }
    scaled_ = {with_constant_at(model.profit, *side.choices, 0), per_one,
               integer_bound(extent_.size() * per_one.real()) + 1, true};
    registers.scale(profit_account, per_one.real(), true);
    return;
  }
  // The paper's algorithms give the top no numbers, so it gets the constant only if it is alone.
  scaled_ = {with_constant_at(std::move(model.profit), *side.choices, 0), max_total_profit,
             Rounding::up, context};
  if (!scaled_.fits_a_double())
    throw InputError("the numbers add up to more than a double can hold");
  if (!scaled_.is_exact()) measure_rounding();
}

void Profits::measure_rounding() {
  double earning = 0;
  double sharp = 0;
  std::int64_t sum = 0;
  for (std::size_t term = 0; term < scaled_.coefficients().size(); ++term) {
    const std::int64_t units = scaled_.coefficients()[term];
    sum += units;
    if (units == 0 && scaled_.wide_coefficient_of(scaled_.choices()[term]) == 0) continue;
    ++earning;
    sharp += static_cast<Real>(std::abs(units)) * negligible_error >= 1 ? 1 : 0;
  }
  sharp_share_ = sharp / std::max(earning, 1.0);
  has_both_signs_ = std::abs(sum) != scaled_.total();
}

void Profits::make_real(const LinearModel& model, ScaledRegisters& registers,
                        const AccountUnits& units, SideConstraints& side) {
  are_real_ = true;
  are_whole_reals_ = units.profit_has_whole_terms() && extent_.size() < 0x1p65L;
  may_overstate_ = !registers.has_exact_slack();
  // Hulls are doubles, and must have room for a tiny product's terms in this unit.
  const bool has_penalties = model.profit_has_penalties();
  const int least_exponent = side.has_shares && !has_penalties ? -12'000 : -200;
  const Real greatest = extent_.size();
  if (std::isnormal(greatest))
    unit_ = std::ldexp(Real{1}, std::max(std::ilogb(greatest), least_exponent));
  const Form all = with_constant_at(model.profit, *side.choices, side.choices->top());
  side.real_profits.resize(side.choices->size());
  for (std::size_t term = 0; term < all.size(); ++term)
    side.real_profits[all.choices[term]] = all.amounts[term].real() / unit_;
  registers.scale(profit_account, 1 / unit_, false);
  extent_.gains /= unit_;
  extent_.losses /= unit_;
  extent_.absolute_error /= std::min<Real>(unit_, 1);
  if (!has_penalties) return;
  side.penalty_cost =
      static_cast<double>(1 / (units.unit_of(profit_account).per_one.real() * unit_));
  extent_.absolute_error += side.penalty_cost * units.doubt_of(profit_account);
  noise_ = noise_of_penalties * extent_.size() + extent_.absolute_error;
}

// An answer's terms have a total size of its profit, and twice the lesser of its gains and losses.
Real Profits::error(Real profit) const {
  return extent_.relative_error * (std::abs(profit) + 2 * std::min(extent_.gains, extent_.losses)) +
         list_rounding * std::abs(profit) + extent_.absolute_error;
}

bool Profits::error_is_negligible(Real profit) const {
  if (!have_tolerance()) return are_exact();
  if (are_real_) return !may_overstate_ && error(profit) <= negligible_error * std::abs(profit);
  if (sharp_share_ == 1 && !has_both_signs_ && scaled_.is_linear()) return true;
  const std::int64_t units = integer_bound(profit);
  return scaled_.relative_gap(units - std::ssize(scaled_.coefficients()), units) <=
         negligible_error;
}

bool Profits::gap_is_negligible(const Rational& profit, const Rational& bound) const {
  return have_tolerance() ? (bound - profit).real() <= negligible_gap * std::abs(profit.real())
                          : bound <= profit;
}

Real Profits::at_least(const ProfitTarget& target) const {
  if (!are_real_) return quotient(scaled_.limit(target), 1);
  const Real wanted = target.value.real() / unit_;
  return wanted - error(wanted);
}

Rational Profits::value(Real profit) const {
  if (!are_real_) return shown(scaled_.value(integer_bound(profit)));
  if (!std::isfinite(static_cast<double>(profit * unit_)))
    throw InputError("the products grow to more than a double can hold");
  return shown(Rational::of_real(profit * unit_));
}

Rational Profits::shown(const Rational& profit) const {
  if (are_real_ ? are_whole_reals_ : !scaled_.has_quotients()) return profit;
  return profit.to_digits(are_real_ ? digits_of_a_product : digits_of_a_quotient);
}

std::optional<Rational> Profits::bound(Real profit) const {
  if (!std::isfinite(profit)) return {};
  if (!are_real_) return scaled_.value(integer_bound(profit));
  const Real raised = (profit + error(profit)) * unit_;
  if (!std::isfinite(static_cast<double>(raised))) return {};
  // A bound that is too small for a double would print thousands of zeros.
  constexpr Real least = std::numeric_limits<double>::min();
  const Real printed = std::abs(raised) >= least ? raised : raised > 0 ? least : 0;
  return Rational::of_real(printed).to_digits(digits_of_a_product, Rounding::up);
}

}  // namespace tka::detail
