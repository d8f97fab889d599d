#include "core/presolve/real_profits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tka::detail {
namespace {

constexpr int digits_of_a_real_profit = 15;

/// Of a profit. Two such errors and the search's own tolerance stay within 1e-9.
constexpr Real negligible_share = 2e-10L;

}  // namespace

RealProfits::RealProfits(const LinearModel& model, SideConstraints& side, Context& context) {
  const Choices& choices = *side.choices;
  const Form form = with_constant_at(model.profit, choices, choices.top());
  const auto counts =
      model.products.empty() ? count_terms(form, max_total_profit, context) : std::nullopt;
  if (counts && counts->are_narrow()) {
    scale_ = counts->scale;
    counts_.resize(choices.size());
    for (std::size_t i = 0; i < form.terms.size(); ++i)
      counts_[form.terms[i].choice] = counts->narrow[i];
    return;
  }

  are_whole_ = counts && counts->are_whole;
  side.real_width = 1 + model.products.size();
  side.real_profits.resize(choices.size() * side.real_width);
  for (const auto& [id, amount] : form.terms)
    side.real_profits[id * side.real_width] = amount.real();
  add_products(model, side);
  measure(side);
  const Real greatest = gains_ + losses_;
  if (!std::isfinite(greatest))
    throw InputError("the products along the path grow beyond any number");
  if (std::isnormal(greatest)) unit_ = std::ldexp(Real{1}, std::max(std::ilogb(greatest), -12'000));
  for (Real& profit : side.real_profits) profit /= unit_;
  gains_ /= unit_;
  losses_ /= unit_;
  lost_to_underflow_ /= std::min<Real>(unit_, 1);
}

void RealProfits::add_products(const LinearModel& model, SideConstraints& side) {
  const std::size_t count = side.products();
  side.factors.resize(side.choices->size() * count);
  for (std::size_t i = 0; i < count; ++i) {
    const PathProduct& product = model.products[i];
    for (std::size_t id = 0; id < product.factors.size(); ++id)
      side.factors[id * count + i] = product.factors[id].real();
    for (const auto& [id, amount] : product.profit.terms)
      side.real_profits[id * side.real_width + 1 + i] = amount.real();
  }
}

/// Finds the sizes that rounding errors are in proportion to, and how much a share that is too
/// small for a Real could have been worth.
void RealProfits::measure(const SideConstraints& side) {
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
Real RealProfits::error(Real profit) const {
  return relative_error_ * (std::abs(profit) + 2 * std::min(gains_, losses_)) +
         list_rounding * std::abs(profit) + lost_to_underflow_;
}

bool RealProfits::error_is_negligible(Real profit) const {
  return scale_ || (!are_whole_ && error(profit) <= negligible_share * std::abs(profit));
}

Real RealProfits::at_least(const Rational& profit) const {
  if (scale_) return quotient(scale_->limit(profit, Rounding::up), 1);
  const Real wanted = profit.real() / unit_;
  return wanted - error(wanted);
}

Rational RealProfits::value(Real profit) const {
  if (scale_) return scale_->value(Rational::of_real(profit).whole(Rounding::down));
  if (!std::isfinite(static_cast<double>(profit * unit_)))
    throw InputError("the products along the path grow to more than a double can hold");
  return Rational::of_real(profit * unit_).to_digits(digits_of_a_real_profit);
}

std::optional<Rational> RealProfits::bound(Real profit) const {
  const Real raised = (profit + error(profit)) * unit_;
  if (!std::isfinite(static_cast<double>(raised))) return {};
  if (scale_) return value(profit);
  if (are_whole_) return Rational(Rational::of_real(raised).whole(Rounding::down));
  // A bound that is too small for a double would print thousands of zeros.
  constexpr Real least = std::numeric_limits<double>::min();
  const Real shown = std::abs(raised) >= least ? raised : raised > 0 ? least : 0;
  return Rational::of_real(shown).to_digits(digits_of_a_real_profit, Rounding::up);
}

}  // namespace tka::detail
