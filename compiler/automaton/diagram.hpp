#pragma once

#include <functional>
#include <vector>

#include "automaton/budget.hpp"
#include "formula/variable.hpp"

namespace tkac {

using tka::detail::Branch;

/// A function from a vertex's letter to an integer, as a reduced, ordered, multi-terminal decision
/// diagram. Lower variables are nearer the root, which is the last node. Nodes are in the order
/// that a depth-first walk finishes them, so equal functions have equal diagrams.
using Diagram = std::vector<Branch>;

using LeafMap = std::function<int(int)>;
using LeafJoin = std::function<int(int, int)>;

inline bool is_leaf(const Branch& node) { return node.variable == Branch::leaf; }
inline int root_of(const Diagram& diagram) { return static_cast<int>(diagram.size()) - 1; }

Diagram constant_diagram(int value);
/// 1 for the members of the set, else 0.
Diagram membership_diagram(Variable set);

Diagram combine(const Diagram& a, const Diagram& b, const LeafJoin& join, Budget& budget);
Diagram relabel(const Diagram& diagram, const LeafMap& map, Budget& budget);
/// Joins the value without the variable and the value with it.
Diagram eliminate(const Diagram& diagram, Variable variable, const LeafJoin& join, Budget& budget);

}  // namespace tkac
