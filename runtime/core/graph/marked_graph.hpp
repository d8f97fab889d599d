#pragma once

#include <span>

#include "core/graph/graph.hpp"

namespace tka::detail {

/// A derivation that takes the edge may take this mark with it, and then earns the bonus too.
struct Mark {
  EdgeId edge;
  std::int32_t number;  ///< above 0
  Real bonus;           ///< whole, unless profits are real
};

/// The graph of the derivations that take exactly one mark. Each item above a mark gets a copy
/// that has taken one. An edge's `members` are the number of its mark, or 0, and so every graph
/// that is cut from this one still tells them. The marks are by rising edge.
Graph with_one_mark(const Graph& graph, std::span<const Mark> marks, Trails& trails,
                    Allowance& allowance);

}  // namespace tka::detail
