#pragma once

#include <optional>

#include "core/graph/graph.hpp"

namespace tka::detail {

/// For a graph whose only register is slack: the same derivations with no register, and instead an
/// item for each x that an item can hand up. Slack pays nothing on the way, and a core has few x,
/// so it can then have every technique for plain graphs. None if that takes over `most_edges`.
std::optional<Graph> with_slack_in_items(const Graph& graph, std::size_t most_edges, Trails& trails,
                                         Allowance& allowance);

}  // namespace tka::detail
