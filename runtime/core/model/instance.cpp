#include "core/model/instance.hpp"

#include "base/assert.hpp"

namespace tka::detail {

Extremes extremes_of(const Instance& instance) {
  Extremes total;
  instance.tree->for_each_leaf([&](Node node) {
    const Extremes range = extremes_at(instance, node);
    total.min_weight = saturating_add(total.min_weight, range.min_weight);
    total.max_weight = saturating_add(total.max_weight, range.max_weight);
    total.min_profit += range.min_profit;
    total.max_profit += range.max_profit;
    total.losses += range.losses;
    total.gains += range.gains;
  });
  return total;
}

Magnitudes magnitudes_of(const Instance& instance) {
  Magnitudes all;
  for (const Option& option : instance.options) all.add(option.weight, option.profit);
  return all;
}

Answer answer_for(const Instance& instance, Vector<Sets> sets) {
  Answer answer{0, 0, std::move(sets)};
  instance.tree->for_each_leaf([&](Node node) {
    const Option& taken = option_taken(instance, node, answer.sets);
    answer.weight = saturating_add(answer.weight, taken.weight);
    answer.profit += taken.profit;
  });
  return answer;
}

const Option& option_taken(const Instance& instance, Node leaf, std::span<const Sets> sets) {
  const auto vertex = static_cast<std::size_t>(instance.tree->vertex(leaf));
  const auto options = instance.options_at(leaf);
  const auto taken =
      std::ranges::find(options, vertex < sets.size() ? sets[vertex] : 0, &Option::sets);
  TKA_ASSERT(taken != options.end());
  return *taken;
}

Instance with_capacity(const Instance& instance, std::int64_t capacity) {
  Instance smaller =
      instance.changed([&](Node, const Option& option) { return option.weight <= capacity; });
  smaller.capacity = capacity;
  return smaller;
}

}  // namespace tka::detail
