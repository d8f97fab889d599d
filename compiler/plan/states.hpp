#pragma once

#include <vector>

#include "model/machine.hpp"

namespace tkac {

/// What the planner needs to know of each state.
struct StateFacts {
  /// A vertex, or the top, can be in it before any child.
  std::vector<bool> initial;
  /// Only subtrees whose vertices are all in the same chosen sets reach it, such as "nothing below
  /// is chosen". So a subtree has at most one way into it.
  std::vector<bool> forced;
  /// The combinations of chosen sets that can start a vertex in it.
  std::vector<int> letters;
};

StateFacts facts_of(const Machine& machine);

}  // namespace tkac
