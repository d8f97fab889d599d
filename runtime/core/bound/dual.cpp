#include "core/bound/dual.hpp"

#include <algorithm>

namespace tka::detail {

double Dual::members(std::int64_t capacity) const {
  const double span = heavy.real_weight - light.real_weight;
  const double share = span > 0 ? (static_cast<double>(capacity) - light.real_weight) / span : 0;
  return static_cast<double>(light.members) + share * static_cast<double>(heavy.members - light.members);
}

// The bound is the upper envelope of one line for each derivation. Price at the point where the two
// known lines cross; a better derivation there replaces the one on its side of the capacity.
Dual minimise(Pricer& pricer, Prices prices, Derivation light, Derivation heavy, bool exact,
              const Spectator& see) {
  constexpr int max_rounds = 100;  // any price gives a bound, so stopping early is safe
  for (int round = 0;; ++round) {
    const double span = heavy.real_weight - light.real_weight;
    prices.per_weight = span > 0 ? (heavy.gain(prices) - light.gain(prices)) / span : 0;
    if (!exact) prices.per_weight = std::max(prices.per_weight, 0.0);
    const auto worth = [&](const Derivation& derivation) {
      return derivation.gain(prices) - prices.per_weight * derivation.real_weight;
    };
    Derivation next = pricer.best(prices);
    see(next);
    if (round == max_rounds || worth(next) <= worth(light) + pricer.tolerance()) {
      if (prices.per_weight == 0 && !exact) heavy = light;
      return {prices, pricer.bound(), std::move(light), std::move(heavy)};
    }
    (next.weight <= pricer.capacity() ? light : heavy) = std::move(next);
  }
}

}  // namespace tka::detail
