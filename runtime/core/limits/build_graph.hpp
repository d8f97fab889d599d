#pragma once

#include "core/limits/graph.hpp"

namespace tka::detail::limits {

/// Every run of the automaton on the problem's tree.
Graph build_graph(const Problem& problem, Trails& trails, Allowance& allowance);

}  // namespace tka::detail::limits
