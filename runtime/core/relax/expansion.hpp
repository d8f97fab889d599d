#pragma once

#include <optional>

#include "core/relax/shares.hpp"

namespace tka::detail {

/// A graph with an item for each item and share that an answer of the value `level` can come by, at
/// the pricer's latest prices. Profits in it are plain sums. None if it would have many times the
/// edges of `graph` and over `edges_allowed_anyway`, which also bounds the time.
std::optional<Graph> expand_shares(const Graph& graph, SharePricer& pricer, double level,
                                   std::size_t edges_allowed_anyway, Trails& trails,
                                   Allowance& allowance);

}  // namespace tka::detail
