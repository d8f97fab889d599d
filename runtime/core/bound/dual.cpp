#include "core/bound/dual.hpp"

#include <algorithm>
#include <array>

namespace tka::detail {
namespace {

/// How far from a guess to look, as shares of it. Pruning seldom moves the best price, so the first
/// two steps land just on either side; the others widen fast, since each costs a pass.
constexpr std::array steps_from_guess{1e-7, 2e-7, 1e-3, 0.03, 0.5};

/// Far more than convergence takes, which is about 20. Any price gives a bound, so stopping is
/// safe.
constexpr int max_rounds = 100;

}  // namespace

double Dual::members(std::int64_t capacity) const {
  const double span = heavy.real_weight - light.real_weight;
  const double share = span > 0 ? (static_cast<double>(capacity) - light.real_weight) / span : 0;
  return static_cast<double>(light.members) +
         share * static_cast<double>(heavy.members - light.members);
}

std::optional<Bracket> bracket_near(Pricer& pricer, const Prices& guess,
                                    const OnDerivation& visit) {
  if (guess.per_weight <= 0) return {};
  std::optional<Derivation> light;
  std::optional<Derivation> heavy;
  for (const double step : steps_from_guess) {
    Derivation next = pricer.best({.per_weight = guess.per_weight * (light ? 1 - step : 1 + step)});
    visit(next);
    (next.weight <= pricer.capacity() ? light : heavy) = std::move(next);
    if (light && heavy) return Bracket{std::move(*light), std::move(*heavy)};
  }
  return {};
}

// The bound is the upper envelope of one line for each derivation. Price at the point where the two
// known lines cross; a better derivation there replaces the one on its side of the capacity.
Dual minimise(Pricer& pricer, Prices prices, Bracket bracket, bool exact,
              const OnDerivation& visit) {
  auto& light = bracket.light;
  auto& heavy = bracket.heavy;
  for (int round = 0;; ++round) {
    const double span = heavy.real_weight - light.real_weight;
    prices.per_weight = span > 0 ? (heavy.gain(prices) - light.gain(prices)) / span : 0;
    if (!exact) prices.per_weight = std::max(prices.per_weight, 0.0);
    const auto worth = [&](const Derivation& derivation) {
      return derivation.gain(prices) - prices.per_weight * derivation.real_weight;
    };
    Derivation next = pricer.best(prices);
    visit(next);
    if (round == max_rounds || worth(next) <= worth(light) + pricer.tolerance()) {
      if (prices.per_weight == 0 && !exact) heavy = light;
      return {std::move(bracket), prices, pricer.bound()};
    }
    (next.weight <= pricer.capacity() ? light : heavy) = std::move(next);
  }
}

}  // namespace tka::detail
