#pragma once

#include <cstdint>
#include <optional>

#include "core/relax/decomposition.hpp"

namespace tka::detail {

/// Seeks an answer near the given prices by the alternating direction method of multipliers (Gabay
/// and Mercier, 1976). The knapsacks and the graph take turns, and each pays a fee for every
/// copy on which it differs from the other's last turn. On 0-1 choices that is just a change of the
/// price, so a round costs a call of the oracle. The fee grows until the two sides agree.
///
/// Prices alone seldom get there with ranges: a knapsack that gives way on one object must change
/// several more. The decomposition ends at `prices` again.
std::optional<MasterColumn> alternate_directions(Decomposition& decomposition, const Prices& prices,
                                                 std::uint32_t seed, Allowance& allowance);

}  // namespace tka::detail
