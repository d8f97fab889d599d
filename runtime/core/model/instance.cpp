#include "core/model/instance.hpp"

#include <algorithm>
#include <stdexcept>

namespace tka::detail {

Extremes extremes_at(const Instance& instance, Node node) {
  const auto options = instance.options_at(node);
  if (options.empty()) return {};
  Extremes range{most, 0, most, least, 0, 0};
  for (const Option& option : options) {
    range.min_weight = std::min(range.min_weight, option.weight);
    range.max_weight = std::max(range.max_weight, option.weight);
    range.min_profit = std::min(range.min_profit, option.profit);
    range.max_profit = std::max(range.max_profit, option.profit);
  }
  range.losses = std::min<std::int64_t>(range.min_profit, 0);
  range.gains = std::max<std::int64_t>(range.max_profit, 0);
  return range;
}

Extremes extremes_of(const Instance& instance) {
  Extremes total;
  for (Node node = 0; node < instance.tree->size(); ++node) {
    const Extremes range = extremes_at(instance, node);
    total.min_weight = saturating_add(total.min_weight, range.min_weight);
    total.max_weight = saturating_add(total.max_weight, range.max_weight);
    total.min_profit += range.min_profit;
    total.max_profit += range.max_profit;
    total.losses += range.losses;
    total.gains += range.gains;
  }
  return total;
}

Answer answer_for(const Instance& instance, std::vector<Sets> sets) {
  Answer answer{0, 0, std::move(sets)};
  for (Node node = 0; node < instance.tree->size(); ++node) {
    const Vertex vertex = instance.tree->vertex(node);
    if (!instance.tree->is_leaf(node) || vertex == instance.vertices()) continue;
    const auto options = instance.options_at(node);
    const auto taken = std::ranges::find(options, answer.sets[vertex], &Option::sets);
    if (taken == options.end()) throw std::logic_error("tka: an answer takes no known option");
    answer.weight = saturating_add(answer.weight, taken->weight);
    answer.profit += taken->profit;
  }
  return answer;
}

}  // namespace tka::detail
