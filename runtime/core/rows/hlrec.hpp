#pragma once

#include <deque>
#include <functional>

#include "core/rows/algebra.hpp"
#include "core/rows/light_subtrees.hpp"

namespace tka::detail {

/// A heavy path from the bottom up, with the demand on each node. It is empty if a demand on the
/// way down cannot be met.
struct Path {
  Vector<Node> nodes;
  Vector<int> demands;

  std::size_t size() const { return nodes.size(); }
};

/// HLRecDP (Theorem 1). A subtree is a function from a row to one row for each wanted set of
/// states. The heavy side is called once, for all of them, in a loop; the light side once for each
/// distinct right-hand side, by a recursion at most log n deep.
class Hlrec {
 public:
  Hlrec(const Instance& instance, const Moves& moves, LightSubtrees& light_subtrees,
        Algebra& algebra)
      : instance_(instance), moves_(moves), light_subtrees_(light_subtrees), algebra_(algebra) {}

  const Instance& instance() const { return instance_; }
  const Moves& moves() const { return moves_; }
  LightSubtrees& light_subtrees() { return light_subtrees_; }
  Algebra& algebra() { return algebra_; }

  State next_state(Node step, State heavy, State light) const {
    return instance_.tree->heavy_is_left(step) ? instance_.rules->next_state(heavy, light)
                                               : instance_.rules->next_state(light, heavy);
  }
  void find_path(Node top, int demand, Path& path) const;

  /// Appends the rows for `input` extended by a light node or a leaf.
  void apply(Node light, int demand, LazyRow input, LazyRows& out);
  /// Turns the rows of a step's heavy side into the step's own.
  void advance(Node step, int demand, LazyRows& rows);

  /// Called after every step, at any depth.
  std::function<void()> after_step;
  void count_step(std::size_t rows = 1);
  /// If set, it extends a row by a light subtree for one set of states, where no list does.
  std::function<LazyRow(Node, Moves::StateSet, const LazyRow&)> instead_of_calls;

 private:
  class Frame;
  /// Storage that a level of the recursion keeps from call to call.
  struct Scratch {
    Path path;
    LazyRows rows;
    LazyRows maxima;
    LazyRows given;
  };

  const Instance& instance_;
  const Moves& moves_;
  LightSubtrees& light_subtrees_;
  Algebra& algebra_;
  std::deque<Scratch, PageAllocator<Scratch>> scratch_{1};
  std::size_t depth_ = 0;
};

}  // namespace tka::detail
