#pragma once

#include "core/graph/graph.hpp"

namespace tka::detail {

/// Bound propagation: the graph without the edges that cannot fit, and without the side limits and
/// caps that cannot bind. It is one round, in O(edges x resources).
Graph propagated(Graph graph, Trails& trails, Allowance& allowance);

}  // namespace tka::detail
