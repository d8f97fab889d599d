#pragma once

#include <span>

#include "core/relax/shares.hpp"

namespace tka::detail {

/// An outside pass for a graph with shares, as a beam: it follows just a few ways to arrive at each
/// item above the `wanted` edges. For each of those, it returns the value of the best derivation
/// that it finds through it. That is mostly the best there is, but it is no bound. The pricer has
/// made its inside pass.
Vector<double> values_by_beam(const Graph& graph, SharePricer& pricer,
                              std::span<const EdgeId> wanted, Allowance& allowance);

}  // namespace tka::detail
