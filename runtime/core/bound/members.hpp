#pragma once

#include <optional>

#include "core/bound/relaxation.hpp"

namespace tka::detail {

/// A second multiplier, on the number of members, for profits like "weight plus a constant".
///
/// There the relaxation earns a fraction of the constant that no answer can, and nearly every
/// vertex seems undecided. But the number of members is whole: if no answer that fits has more than
/// k, or none that earns the aim has fewer, that limit can be priced like the capacity. Returns
/// none unless such a limit cuts off the optimum of `dual`.
std::optional<Prices> price_members(Pricer& pricer, const Dual& dual, const Relaxation& relaxation);

/// The prices of weight and of members that give the least bound together. `start` prices weight
/// alone. The price of a member is at least 0 if `start` has more members than the limit, and else
/// at most 0.
Prices price_member_limit(Pricer& pricer, const Dual& start, std::int64_t limit, bool exact);

}  // namespace tka::detail
