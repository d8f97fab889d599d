#pragma once

#include <optional>

#include "core/relax/dual.hpp"

namespace tka::detail {

/// A cardinality cut (Martello and Toth, 1997), for profits like "weight plus a constant".
///
/// There the relaxation earns a fraction of the constant that no answer can, and nearly every
/// vertex seems undecided. But the number of members is whole: if no answer that fits has more than
/// k, or none that earns `cutoff` has fewer, that limit can be priced like the capacity.
///
/// `members` is their number in the relaxation's optimum. Returns none unless a limit cuts that
/// off. It takes a search for the most members, with work in proportion to the graph.
std::optional<Resource> cardinality_cut(const Graph& graph, double members, Real cutoff,
                                        Trails& trails, Allowance& allowance);

}  // namespace tka::detail
