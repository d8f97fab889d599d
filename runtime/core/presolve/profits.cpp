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

/// Pricing works with the greatest share that can get past each vertex, even where it earns
/// nothing.
bool shares_can_overflow(const SideConstraints& side) {
  if (std::ranges::max(side.factors) <= 1) return false;
  for (std::size_t i = 0; i < side.products(); ++i) {
    std::vector<Real> greatest(side.tree->size() + 1, 1);  // from vertex -1 up
    for (const Vertex vertex : side.tree->top_down()) {
      Real factor = 0;
      for (ChoiceId id = side.choices->begin(vertex); id < side.choices->end(vertex); ++id)
        factor = std::max(factor, side.factors_of(id)[i]);
      greatest[vertex + 1] = factor * greatest[side.tree->parents()[vertex] + 1];
      if (!std::isfinite(greatest[vertex + 1])) return true;
    }
  }
  return false;
}

}  // namespace

Profits::Profits(LinearModel& model, SideConstraints& side, Context& context)
    : has_products_(!model.products.empty()) {
  if (has_products_) {
    add_products(model, side);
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

void Profits::add_products(const LinearModel& model, SideConstraints& side) {
  const Choices& choices = *side.choices;
  const std::size_t count = model.products.size();
  side.real_width = 1 + count;
  side.real_profits.resize(choices.size() * side.real_width);
  side.factors.resize(choices.size() * count);
  const auto add_profits = [&](const Form& form, std::size_t place) {
    for (std::size_t term = 0; term < form.size(); ++term)
      side.real_profits[form.choices[term] * side.real_width + place] = form.amounts[term].real();
  };
  add_profits(with_constant_at(model.profit, choices, choices.top()), 0);
  for (std::size_t i = 0; i < count; ++i) {
    add_profits(model.products[i].profit, 1 + i);
    for (ChoiceId id = 0; id < choices.size(); ++id)
      side.factors[id * count + i] = model.products[i].factors[id].real();
  }

  measure_products(side);
  const Real greatest = gains_ + losses_;
  if (!std::isfinite(greatest) || shares_can_overflow(side))
    throw InputError("the products along the path grow beyond any number");
  if (std::isnormal(greatest)) unit_ = std::ldexp(Real{1}, std::max(std::ilogb(greatest), -12'000));
  for (Real& profit : side.real_profits) profit /= unit_;
  gains_ /= unit_;
  losses_ /= unit_;
  lost_to_underflow_ /= std::min<Real>(unit_, 1);
}

/// Finds the sizes that rounding errors are in proportion to, and how much a share that is too
/// small for a Real could have been worth.
void Profits::measure_products(const SideConstraints& side) {
  struct Below {
    Real gains = 0;
    Real losses = 0;
    Real least_share = 1;
    Real depth = 0;
  };
  const Tree& tree = *side.tree;
  const Choices& choices = *side.choices;
  for (ChoiceId id = 0; id < choices.size(); ++id) {
    const Real profit = side.real_profits_of(id)[0];
    (profit > 0 ? gains_ : losses_) += std::abs(profit);
  }
  Real depth = 0;
  for (std::size_t i = 0; i < side.products(); ++i) {
    std::vector<Below> below(tree.size() + 1);
    Real richest = 1;
    for (std::size_t at = tree.size(); at-- > 0;) {
      const Vertex vertex = tree.top_down()[at];
      Below own;
      for (ChoiceId id = choices.begin(vertex); id < choices.end(vertex); ++id) {
        const Real factor = side.factors_of(id)[i];
        const Real amount = side.real_profits_of(id)[1 + i];
        const Real gains = std::max<Real>(amount, 0) + below[vertex].gains;
        const Real losses = std::max<Real>(-amount, 0) + below[vertex].losses;
        richest = std::max(richest, gains + losses);
        own.gains = std::max(own.gains, factor * gains);
        own.losses = std::max(own.losses, factor * losses);
        if (factor > 0)
          own.least_share = std::min(own.least_share, factor * below[vertex].least_share);
      }
      Below& above = below[tree.parents()[vertex] < 0 ? tree.size() : tree.parents()[vertex]];
      above = {above.gains + own.gains, above.losses + own.losses,
               std::min(above.least_share, own.least_share),
               std::max(above.depth, below[vertex].depth + 1)};
      if (!std::isnormal(own.least_share)) lost_to_underflow_ = std::numeric_limits<Real>::min();
    }
    lost_to_underflow_ *= richest * static_cast<Real>(tree.size());
    gains_ += std::isfinite(richest) ? below.back().gains : richest;
    losses_ += below.back().losses;
    depth = below.back().depth;
  }
  // A term goes through one addition for each other term, and a few operations for each factor.
  constexpr Real epsilon = std::numeric_limits<Real>::epsilon();
  const auto terms = static_cast<Real>((tree.size() + 8) * (1 + side.products()));
  relative_error_ = terms * epsilon + depth * (same_share + 4 * epsilon);
}

// An answer's terms have a total size of its profit, and twice the lesser of its gains and losses.
Real Profits::error(Real profit) const {
  return relative_error_ * (std::abs(profit) + 2 * std::min(gains_, losses_)) +
         list_rounding * std::abs(profit) + lost_to_underflow_;
}

bool Profits::error_is_negligible(Real profit) const {
  if (has_products_) return error(profit) <= negligible_error * std::abs(profit);
  if (!have_tolerance()) return are_exact();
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
  if (!has_products_) return quotient(scaled_.limit(target), 1);
  const Real wanted = target.value.real() / unit_;
  return wanted - error(wanted);
}

Rational Profits::value(Real profit) const {
  if (!has_products_) return shown(scaled_.value(integer_bound(profit)));
  if (!std::isfinite(static_cast<double>(profit * unit_)))
    throw InputError("the products along the path grow to more than a double can hold");
  return shown(Rational::of_real(profit * unit_));
}

Rational Profits::shown(const Rational& profit) const {
  if (!has_products_ && !scaled_.has_quotients()) return profit;
  return profit.to_digits(has_products_ ? digits_of_a_product : digits_of_a_quotient);
}

std::optional<Rational> Profits::bound(Real profit) const {
  if (!std::isfinite(profit)) return {};
  if (!has_products_) return scaled_.value(integer_bound(profit));
  const Real raised = (profit + error(profit)) * unit_;
  if (!std::isfinite(static_cast<double>(raised))) return {};
  // A bound that is too small for a double would print thousands of zeros.
  constexpr Real least = std::numeric_limits<double>::min();
  const Real printed = std::abs(raised) >= least ? raised : raised > 0 ? least : 0;
  return Rational::of_real(printed).to_digits(digits_of_a_product, Rounding::up);
}

}  // namespace tka::detail
