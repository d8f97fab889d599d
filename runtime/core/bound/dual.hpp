#pragma once

#include <functional>

#include "core/bound/pricer.hpp"

namespace tka::detail {

/// The best price for weight, and the two derivations that tie there, on either side of the capacity.
/// A mix of the two is the optimum of the linear relaxation.
struct Dual {
  Prices prices;
  double bound = 0;
  Derivation light;
  Derivation heavy;

  /// The number of members in that mix.
  double members(std::int64_t capacity) const;
};

using Spectator = std::function<void(const Derivation&)>;

/// Minimises the bound over the price of weight, with the other prices as given. `light` must fit the
/// capacity and `heavy` must not weigh less. The price is negative only if `exact`. `see` is shown each
/// derivation on the way, and the pricer is left at the result.
Dual minimise(Pricer& pricer, Prices prices, Derivation light, Derivation heavy, bool exact,
              const Spectator& see);

}  // namespace tka::detail
