#include "core/numbers/real_profits.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/data/assess.hpp"

namespace tka::detail {
namespace {

constexpr int exact_bits = std::min(std::numeric_limits<Real>::digits, 64) - 1;
/// What rounding can do to a profit, as a share of it: far more than a sum's errors, and far less
/// than the tolerance of "optimal".
constexpr Real rounding_share = 1e-14L;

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
  must_be_exact_ = scaled && scaled->is_whole;
  for (const auto& [choice, amount] : form.terms) problem.profits[choice] = amount.real();
  add_products(model, problem);
  const Real greatest = greatest_sum(problem);
  if (!std::isfinite(greatest))
    throw InputError("the products along the path grow beyond any number");
  if (std::isnormal(greatest)) unit_ = std::ldexp(Real{1}, std::max(std::ilogb(greatest), -12'000));
  for (Real& profit : problem.profits) profit /= unit_;
  for (Real& profit : problem.scaled_profits) profit /= unit_;
  lost_to_underflow_ /= std::min<Real>(unit_, 1);
}

void RealProfits::add_products(const LinearModel& model, limits::Problem& problem) {
  const std::size_t count = problem.products = model.products.size();
  problem.factors.resize(problem.profits.size() * count);
  problem.scaled_profits.resize(problem.factors.size());
  for (std::size_t i = 0; i < count; ++i) {
    const PathProduct& product = model.products[i];
    for (std::size_t id = 0; id < product.factors.size(); ++id)
      problem.factors[id * count + i] = product.factors[id];
    for (const auto& [id, amount] : product.profit.terms)
      problem.scaled_profits[id * count + i] = amount.real();
  }
}

/// Also finds how much a share that is too small for a Real could have been worth.
Real RealProfits::greatest_sum(const limits::Problem& problem) {
  struct Below {
    Real profit = 0;
    Real least_share = 1;
  };
  const Tree& tree = *problem.tree;
  const Choices& choices = *problem.choices;
  Real total = 0;
  for (const Real profit : problem.profits) total += std::abs(profit);
  for (std::size_t i = 0; i < problem.products; ++i) {
    std::vector<Below> below(tree.size() + 1);
    Real richest = 1;
    for (std::size_t at = tree.size(); at-- > 0;) {
      const Vertex vertex = tree.top_down()[at];
      Below own;
      for (ChoiceId id = choices.begin(vertex); id < choices.end(vertex); ++id) {
        const Real factor = problem.factors_of(id)[i];
        const Real unscaled = std::abs(problem.scaled_profits_of(id)[i]) + below[vertex].profit;
        richest = std::max(richest, unscaled);
        own.profit = std::max(own.profit, factor * unscaled);
        if (factor > 0)
          own.least_share = std::min(own.least_share, factor * below[vertex].least_share);
      }
      Below& above = below[tree.parents()[vertex] < 0 ? tree.size() : tree.parents()[vertex]];
      above = {above.profit + own.profit, std::min(above.least_share, own.least_share)};
      if (!std::isnormal(own.least_share)) lost_to_underflow_ = std::numeric_limits<Real>::min();
    }
    lost_to_underflow_ *= richest * static_cast<Real>(tree.size());
    total += std::isfinite(richest) ? below.back().profit : richest;
  }
  return total;
}

bool RealProfits::rounding_is_excused(Real profit) const {
  return scale_ || (!must_be_exact_ && lost_to_underflow_ <= rounding_share * std::abs(profit));
}

Real RealProfits::at_least(const Number& profit) const {
  if (scale_) return quotient(scale_->limit(profit, Rounding::up), 1);
  const Real wanted = Rational::of(profit).real() / unit_;
  return wanted - rounding_share * std::abs(wanted);
}

Real RealProfits::surely_at_least(const Number& profit) const {
  // No sum is above about 1, whatever cancels in it.
  return at_least(profit) + (scale_ ? 0 : 4 * rounding_share);
}

Number RealProfits::number(Real profit) const {
  return scale_ ? scale_->number(Rational::of_real(profit).whole(Rounding::down))
                : rounded_profit(profit * unit_).number();
}

std::optional<Number> RealProfits::bound(Real profit) const {
  const Real raised = (profit + rounding_share * std::abs(profit) + lost_to_underflow_) * unit_;
  if (!std::isfinite(static_cast<double>(raised))) return {};
  return scale_ ? number(profit) : rounded_profit(raised, Rounding::up).number();
}

}  // namespace tka::detail
