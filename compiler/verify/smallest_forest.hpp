#pragma once

#include <vector>

#include "automaton/stepwise.hpp"
#include "tka/tree.hpp"

namespace tkac {

struct MarkedForest {
  std::vector<tka::Vertex> parents;         ///< in preorder
  std::vector<std::vector<Variable>> sets;  ///< of each vertex
};

/// An accepted forest with the fewest vertices, and among those the fewest memberships. The
/// automaton must accept something. Throws tka::LimitError if that forest is too large to show.
MarkedForest smallest_forest(const Stepwise& automaton);

bool accepts_forest(const Stepwise& automaton, const MarkedForest& forest);

}  // namespace tkac
