#pragma once

#include "core/graph/graph.hpp"
#include "solver/trial.hpp"

namespace tkac::testing {

/// A small random hypergraph with a budget, and perhaps a side resource whose uses have both signs.
struct RandomGraph {
  tka::detail::Graph graph;
  tka::detail::Real optimum;  ///< from the totals of all its derivations
};

RandomGraph random_graph(Random& random, bool has_side, tka::detail::Trails& trails,
                         tka::detail::Context& context);

}  // namespace tkac::testing
