#include "core/numbers/real_profits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace tka::detail {
namespace {

constexpr int exact_bits = std::min(std::numeric_limits<Real>::digits, 64) - 1;
constexpr int digits_of_a_real_profit = 15;

/// Of a profit. Two such errors and the search's own tolerance stay within 1e-9.
constexpr Real negligible_share = 2e-10L;

}  // namespace

RealProfits::RealProfits(const LinearModel& model, limits::Problem& problem, Deadline& deadline) {
  const Choices& choices = *problem.choices;
  const Form form = with_constant_at(model.profit, choices, choices.top());
  problem.profits.assign(choices.size(), 0);
  const Wide enough = std::uint64_t{1} << exact_bits;
  const auto scaled = model.products.empty() ? scale_exactly(form, enough, deadline) : std::nullopt;
  if (scaled && scaled->total < enough) {
    scale_ = scaled->scale;
    for (std::size_t i = 0; i < form.terms.size(); ++i) {
      problem.profits[form.terms[i].choice] = quotient(scaled->counts[i], 1);
    }
    return;
  }
  are_whole_ = scaled && scaled->is_whole;
  for (const auto& [choice, amount] : form.terms) problem.profits[choice] = amount.real();
  add_products(model, problem);
  measure(problem);
  const Real greatest = gains_ + losses_;
  if (!std::isfinite(greatest))
    throw InputError("the products along the path grow beyond any number");
  if (std::isnormal(greatest)) unit_ = std::ldexp(Real{1}, std::max(std::ilogb(greatest), -12'000));
  for (Real& profit : problem.profits) profit /= unit_;
  for (Real& profit : problem.scaled_profits) profit /= unit_;
  gains_ /= unit_;
  losses_ /= unit_;
  lost_to_underflow_ /= std::min<Real>(unit_, 1);
}

void RealProfits::add_products(const LinearModel& model, limits::Problem& problem) {
  const std::size_t count = problem.products = model.products.size();
  problem.factors.resize(problem.profits.size() * count);
  problem.scaled_profits.resize(problem.factors.size());
  for (std::size_t i = 0; i < count; ++i) {
    const PathProduct& product = model.products[i];
    for (std::size_t id = 0; id < product.factors.size(); ++id)
      problem.factors[id * count + i] = product.factors[id].real();
    for (const auto& [id, amount] : product.profit.terms)
      problem.scaled_profits[id * count + i] = amount.real();
  }
}

/// Finds the sizes that rounding errors are in proportion to, and how much a share that is too
/// small for a Real could have been worth.
void RealProfits::measure(const limits::Problem& problem) {
  struct Below {
    Real gains = 0;
    Real losses = 0;
    Real least_share = 1;
    Real depth = 0;
  };
  const Tree& tree = *problem.tree;
  const Choices& choices = *problem.choices;
  for (const Real profit : problem.profits) (profit > 0 ? gains_ : losses_) += std::abs(profit);
  Real depth = 0;
  for (std::size_t i = 0; i < problem.products; ++i) {
    std::vector<Below> below(tree.size() + 1);
    Real richest = 1;
    for (std::size_t at = tree.size(); at-- > 0;) {
      const Vertex vertex = tree.top_down()[at];
      Below own;
      for (ChoiceId id = choices.begin(vertex); id < choices.end(vertex); ++id) {
        const Real factor = problem.factors_of(id)[i];
        const Real amount = problem.scaled_profits_of(id)[i];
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
  const auto terms = static_cast<Real>((tree.size() + 8) * (1 + problem.products));
  relative_error_ = terms * epsilon + depth * (limits::same_share + 4 * epsilon);
}

// An answer's terms have a total size of its profit, and twice the lesser of its gains and losses.
Real RealProfits::error(Real profit) const {
  return relative_error_ * (std::abs(profit) + 2 * std::min(gains_, losses_)) + lost_to_underflow_;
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
