#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "automaton/budget.hpp"

namespace tkac {

/// A word automaton that starts in its first node.
struct WordGraph {
  struct Edge {
    int from;
    int to;
    std::vector<std::string> symbols;  ///< any one of these
  };
  std::vector<bool> is_final;
  std::vector<Edge> edges;
};

/// Its language as a pattern in the syntax of rules. Every node must lie on a path to a final one.
/// A pattern can be exponentially long; this throws Overflow rather than write one.
std::string pattern_text(const WordGraph& graph, Budget& budget);

}  // namespace tkac
