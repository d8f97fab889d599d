#include "core/graph/decided_subtrees.hpp"

#include <algorithm>

namespace tka::detail {

DecidedSubtrees::DecidedSubtrees(const Instance& instance, OptionKeys& keys, const Marks& allowed,
                                 Vector<Sets>& sets)
    : keys_(static_cast<std::size_t>(instance.tree->size())) {
  const Curried& tree = *instance.tree;
  decide_leaves(instance, keys, allowed, sets);
  decide_steps(tree, keys.rules());
  for (Node node = tree.root(); node >= 0;
       node = (keys_[node] == dead ? node : tree.first(node)) - 1)
    nodes_left_.push_back(node);
  std::ranges::reverse(nodes_left_);
}

void DecidedSubtrees::decide_leaves(const Instance& instance, OptionKeys& keys,
                                    const Marks& allowed, Vector<Sets>& sets) {
  const Curried& tree = *instance.tree;
  const Vertex top = instance.vertices();
  Totals totals;
  tree.for_each_leaf([&](Node leaf) {
    const Option* const only = only_option_at(instance, leaf, &allowed);
    if (only == nullptr) {
      keys_[leaf] = dead;
      for (const Option& option : instance.options_at(leaf))
        magnitudes_.add(option.weight, option.profit);
      return;
    }
    const Option& option = *only;
    keys_[leaf] = keys.of(option);
    totals.weight += option.weight;
    totals.profit += option.profit;
    totals.members += option.is_member ? 1 : 0;
    if (tree.vertex(leaf) != top) sets[tree.vertex(leaf)] = option.sets;
  });
  totals_ = totals;
  magnitudes_.add(totals.weight, totals.profit);
}

void DecidedSubtrees::decide_steps(const Curried& tree, const Rules& rules) {
  tree.for_each_step([&](Node step) {
    const auto [left, right] =
        tree.left_and_right(step, keys_[tree.heavy(step)], keys_[Curried::light(step)]);
    keys_[step] = left == dead || right == dead ? dead : rules.next(left, right);
  });
}

}  // namespace tka::detail
