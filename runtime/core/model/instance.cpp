#include "core/model/instance.hpp"

#include <algorithm>

#include "base/assert.hpp"

namespace tka::detail {

template <class Int>
BasicExtremes<Int> extremes_of(const BasicInstance<Int>& instance) {
  BasicExtremes<Int> total;
  instance.tree->for_each_leaf([&](Node node) {
    const BasicExtremes<Int> range = extremes_at(instance, node);
    total.min_weight = saturating_add(total.min_weight, range.min_weight);
    total.max_weight = saturating_add(total.max_weight, range.max_weight);
    total.min_profit += range.min_profit;
    total.max_profit += range.max_profit;
    total.losses += range.losses;
    total.gains += range.gains;
  });
  return total;
}

template <class Int>
BasicAnswer<Int> answer_for(const BasicInstance<Int>& instance, Vector<Sets> sets) {
  BasicAnswer<Int> answer{0, 0, std::move(sets)};
  for (Node node = 0; node < instance.tree->size(); ++node) {
    const Vertex vertex = instance.tree->vertex(node);
    if (!instance.tree->is_leaf(node) || vertex == instance.vertices()) continue;
    const auto options = instance.options_at(node);
    const auto taken = std::ranges::find(options, answer.sets[vertex], &BasicOption<Int>::sets);
    TKA_ASSERT(taken != options.end());
    answer.weight = saturating_add(answer.weight, taken->weight);
    answer.profit += taken->profit;
  }
  return answer;
}

template Extremes extremes_of(const Instance&);
template Answer answer_for(const Instance&, Vector<Sets>);
template BasicExtremes<Wide> extremes_of(const WideInstance&);
template BasicAnswer<Wide> answer_for(const WideInstance&, Vector<Sets>);

}  // namespace tka::detail
