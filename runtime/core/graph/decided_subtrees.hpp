#pragma once

#include "core/model/side_constraints.hpp"

namespace tka::detail {

/// After fixing, nearly every vertex has one option left, and so most of the tree lies in subtrees
/// that have one key. This finds those in two passes whose branches are predictable, and lists the
/// few nodes that are left to unfold. It knows of no side constraints.
class DecidedSubtrees {
 public:
  /// `allowed` is by option. `sets` gets those of the decided vertices.
  DecidedSubtrees(const Instance& instance, OptionKeys& keys, const Marks& allowed,
                  Vector<Sets>& sets);

  /// In their order: the nodes that have no one key, and the top of each subtree under those.
  std::span<const Node> nodes_left() const { return nodes_left_; }
  /// `dead` if a vertex under it has several options or none, or if the automaton refuses them.
  Key key_of(Node node) const { return keys_[node]; }

  /// What the decided vertices add to every answer.
  struct Totals {
    std::int64_t weight = 0;
    std::int64_t profit = 0;
    std::int32_t members = 0;
  };
  const Totals& totals() const { return totals_; }
  /// Of the undecided vertices' options, and of those totals as one more.
  const Magnitudes& magnitudes() const { return magnitudes_; }

 private:
  void decide_leaves(const Instance& instance, OptionKeys& keys, const Marks& allowed,
                     Vector<Sets>& sets);
  void decide_steps(const Curried& tree, const Rules& rules);

  Room<Key> keys_;
  Vector<Node> nodes_left_;
  Totals totals_;
  Magnitudes magnitudes_;
};

}  // namespace tka::detail
