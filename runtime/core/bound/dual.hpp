#pragma once

#include <functional>
#include <optional>

#include "core/bound/pricer.hpp"

namespace tka::detail {

/// Two derivations: one fits the capacity, and the other does not weigh less than it.
struct Bracket {
  Derivation light;
  Derivation heavy;
};

/// The best price for weight, and the two derivations that tie there, on either side of the
/// capacity. A mix of the two is the optimum of the linear relaxation.
struct Dual : Bracket {
  Prices prices;
  double bound = 0;

  /// The number of members in that mix.
  double members(std::int64_t capacity) const;
};

using OnDerivation = std::function<void(const Derivation&)>;

/// A bracket from prices near a guess, if a few steps find one.
std::optional<Bracket> bracket_near(Pricer& pricer, const Prices& guess, const OnDerivation& visit);

/// Minimises the bound over the price of weight, with the other prices as given. The price is
/// negative only if `exact`. `visit` is shown each derivation on the way, and the pricer is left at
/// the result.
Dual minimise(Pricer& pricer, Prices prices, Bracket bracket, bool exact,
              const OnDerivation& visit);

}  // namespace tka::detail
