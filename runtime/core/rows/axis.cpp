#include "core/rows/axis.hpp"

#include <algorithm>

namespace tka::detail {

std::optional<Layout> layout_for(const Instance& instance, const Extremes& extremes, bool by_profit,
                                 std::int64_t bound, bool for_parts) {
  Layout layout{.exact_weight = by_profit || instance.exact_weight};
  std::int64_t gains = extremes.gains;
  std::int64_t losses = -extremes.losses;
  if (by_profit) {
    if (instance.exact_weight) return {};
    const std::int64_t richest =
        for_parts ? extremes.max_profit : std::min(extremes.max_profit, bound);
    layout.last_cell = std::max(richest, extremes.min_profit) - extremes.min_profit;
    gains = 0;
    losses = extremes.max_weight;
  } else {
    const std::int64_t heaviest = std::min(instance.capacity, extremes.max_weight);
    layout.last_cell =
        for_parts ? heaviest : std::max<std::int64_t>(heaviest - extremes.min_weight, 0);
  }

  // An empty cell starts below the lowest profit by all gains, and may then sink by all losses.
  const std::int64_t under =
      saturating_add(saturating_add(losses, layout.exact_weight ? gains : 0), 1);
  const std::int64_t depth = saturating_add(under, layout.exact_weight ? losses : 0);
  if (depth == infinity) return {};
  layout.lowest_profit = -losses;
  layout.nothing = -under;
  const auto fits = [&](int bits) {
    return std::max(gains, depth - 1) < std::int64_t{1} << (bits - 1);
  };
  layout.cell_bytes = fits(16) ? 2 : fits(32) ? 4 : 8;
  return layout;
}

Axis make_axis(const Instance& instance, const Extremes& extremes, bool by_profit,
               const Layout& layout) {
  Node seen = -1;
  Extremes own;
  Instance indexed = instance.changed([&](Node node, Option& option) {
    if (node != std::exchange(seen, node)) own = extremes_at(instance, node);
    if (by_profit) {
      option.weight = std::exchange(option.profit, -option.weight) - own.min_profit;
    } else {
      option.weight -= own.min_weight;
    }
    return option.weight <= layout.last_cell;
  });
  indexed.capacity = layout.last_cell;
  indexed.exact_weight = layout.exact_weight;
  return {std::move(indexed), layout, by_profit, {extremes.min_weight, extremes.min_profit}};
}

}  // namespace tka::detail
