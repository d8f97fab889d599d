#pragma once

#include <optional>

#include "core/limits/shares.hpp"

namespace tka::detail::limits {

/// A graph with an item for each item and share that an answer worth `level` can come by, at the
/// pricer's latest prices. Profits in it are plain sums. None if it is too large.
std::optional<Graph> expand_shares(const Graph& graph, SharePricer& pricer, double level,
                                   Allowance& allowance);

}  // namespace tka::detail::limits
