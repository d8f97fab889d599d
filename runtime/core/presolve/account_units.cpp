#include "core/presolve/account_units.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace tka::detail {
namespace {

constexpr int bits_of_a_use = 56;
constexpr int finest_unit = 250;  // hulls are doubles, and must have room for its terms
/// Far more than a sum of Reals can be off.
constexpr Real safety = 1e-9L;

void add_to(AccountExtent& extent, Real amount) {
  (amount > 0 ? extent.gains : extent.losses) += std::abs(amount);
}

AccountUnits::Unit unit_for(const std::optional<Wide>& whole_units, Real size) {
  if (whole_units && Rational(*whole_units).real() * (size + 1) < max_exact_units)
    return {Rational(*whole_units)};
  const int bits = size > 0 ? std::min(bits_of_a_use - std::ilogb(size), finest_unit) : 0;
  return {Rational::of_real(std::ldexp(Real{1}, bits)), false};
}

}  // namespace

AccountUnits::AccountUnits(LinearModel& model, const ScaledRegisters& registers,
                           std::size_t vertices)
    : all_(model.accounts.size() + 1) {
  const Vector<RegisterExtent> paid = registers.extents(model.accounts.size());
  profit_is_plain_ = paid[0].registers == 0 && !model.profit_has_penalties();
  // An account is measured once the penalties on its limits have been.
  auto penalty = model.penalties.rbegin();
  for (auto account = static_cast<std::int32_t>(model.accounts.size());
       account-- > (profit_is_plain_ ? 0 : profit_account);) {
    for (; penalty != model.penalties.rend() && penalty->account == account; ++penalty)
      move_floor(*penalty, model);
    measure(account, model.plain_part_of(account), paid[account + 1], vertices);
  }
  find_units(model, registers);
  find_doubts(model);
}

// The constant of a limit is no term: a limit that is out of reach is clamped.
void AccountUnits::measure(std::int32_t account, const Form& plain, const RegisterExtent& paid,
                           std::size_t vertices) {
  Measured& own = all_[account + 1];
  if (account == profit_account) add_to(own.extent, plain.constant.real());
  for (std::size_t term = 0; term < plain.size(); ++term)
    add_to(own.extent, plain.amounts[term].real());
  own.extent.gains += paid.gains;
  own.extent.losses += paid.losses;
  if (!std::isfinite(own.extent.size())) throw InputError("the products grow beyond any number");
  // A term goes through one addition for each other term, and a few operations for each factor.
  constexpr Real epsilon = std::numeric_limits<Real>::epsilon();
  own.extent.relative_error = static_cast<Real>((vertices + 8) * (1 + paid.registers)) * epsilon +
                              paid.factors * (same_share + 4 * epsilon);
  own.extent.absolute_error = paid.lost_to_underflow;
  own.terms = static_cast<Real>(std::min(plain.size(), vertices) + vertices * paid.registers + 1);
}

// Any floor under the least that the penalty can be will do. One of few digits keeps units whole.
void AccountUnits::move_floor(FlooredPenalty& penalty, LinearModel& model) {
  Real most = 0;
  for (std::int32_t limit = penalty.first; limit < penalty.end; ++limit) {
    const Real above = extent_of(limit).gains * (1 + safety);
    const int digits = above >= 1 && above < 10 ? 1 : 2;  // whole terms get a whole floor
    const Rational gains = Rational::of_real(above).to_digits(digits, Rounding::up);
    const Rational least_excess = -gains - model.accounts[limit].room.constant;
    penalty.floor = std::max(least_excess, penalty.floor.value_or(least_excess));
  }
  const Rational floor = std::exchange(penalty.floor, 0).value();
  for (std::int32_t limit = penalty.first; limit < penalty.end; ++limit) {
    Rational& constant = model.accounts[limit].room.constant;
    constant += floor;
    most = std::max({most, extent_of(limit).size(), extent_of(limit).losses - constant.real()});
  }
  model.plain_part_of(penalty.account).constant += -floor;
  all_[penalty.account + 1].extent.losses += most;
}

void AccountUnits::find_units(const LinearModel& model, const ScaledRegisters& registers) {
  const std::int32_t first = profit_is_plain_ ? 0 : profit_account;
  const auto end = static_cast<std::int32_t>(model.accounts.size());
  Vector<std::int32_t> owners(all_.size());  // the hard limit or the profit that each ends in
  std::iota(owners.begin(), owners.end(), profit_account);
  for (const Penalty& penalty : model.penalties)
    std::fill(owners.begin() + 1 + penalty.first, owners.begin() + 1 + penalty.end,
              owners[penalty.account + 1]);
  for (std::int32_t account = first; account < end; ++account) {
    const Form& plain = model.plain_part_of(account);
    std::optional<Wide>& units = all_[owners[account + 1] + 1].whole_units;
    units = registers.whole_units_for(account, common_denominator_of(units, plain.amounts));
    if (account == profit_account || model.accounts[account].rule == nullptr)
      units = common_denominator_of(units, Fractions(1, plain.constant));
    if (units && !units->narrow()) units.reset();
  }
  for (std::int32_t account = first; account < end; ++account) {
    const Measured& owner = all_[owners[account + 1] + 1];
    all_[account + 1].unit = owners[account + 1] == account
                                 ? unit_for(owner.whole_units, owner.extent.size())
                                 : owner.unit;
  }
}

std::int64_t AccountUnits::allowance_of(std::int32_t account) const {
  const AccountExtent& extent = extent_of(account);
  const Unit& unit = unit_of(account);
  return unit.is_whole
             ? 0
             : integer_bound((extent.relative_error * extent.size() + extent.absolute_error) *
                             unit.per_one.real()) +
                   2;
}

// Of the limits of one penalty, only the one with the greatest excess counts.
void AccountUnits::find_doubts(const LinearModel& model) {
  for (std::int32_t account = 0; account < std::ssize(model.accounts); ++account) {
    Measured& own = all_[account + 1];
    if (!own.unit.is_whole) own.doubt = 2 * (static_cast<Real>(allowance_of(account)) + own.terms);
  }
  for (std::size_t last = model.penalties.size(); last-- > 0;) {
    const Penalty& penalty = model.penalties[last];
    Real most = 0;
    for (std::int32_t limit = penalty.first; limit < penalty.end; ++limit)
      most = std::max(most, doubt_of(limit));
    all_[penalty.account + 1].doubt += most;
  }
}

}  // namespace tka::detail
