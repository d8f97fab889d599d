#pragma once

#include <span>

#include "core/bound/dual.hpp"

namespace tka::detail {

/// An edge with this bound is as good as the best, but for rounding.
inline double lowest_tie(const Pricer& pricer) { return pricer.bound() - 4 * pricer.tolerance(); }

/// Marks the edges that could carry an answer that earns `aim`, by all of these prices.
Marks edges_that_reach(Pricer& pricer, std::span<const Prices> multipliers, std::int64_t aim);

/// The edges that a bound is least sure of.
struct Core {
  Marks keep;
  double floor;  ///< every other edge has a bound below this
};

/// The edges that tie for the best bound at some prices, and about `count` of the next best.
Core least_decided(Pricer& pricer, const Prices& prices, double count);

/// The best prices once a slight tilt has broken the ties, with a limit on members if there is one.
/// Their core holds an optimum of the relaxation, and so usually an answer at the bound, but it
/// proves nothing about the other edges.
Prices tilted_prices(Pricer& pricer, const Dual& dual, std::optional<std::int64_t> member_limit,
                     bool exact, const OnDerivation& visit);

/// Whether many more edges tie at these prices than the dual's two derivations account for, as when
/// profit equals weight. The bound then cannot tell a core from the rest.
bool has_many_ties(Pricer& pricer, const Prices& prices, const Dual& dual);

}  // namespace tka::detail
