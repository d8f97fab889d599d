#include "core/labels/penalty_bounds.hpp"

#include <algorithm>

namespace tka::detail {

PenaltyBounds::PenaltyBounds(const Graph& graph, const Ranges& ranges,
                             std::span<const double> prices, Real unit)
    : graph_(graph),
      ranges_(ranges),
      prices_(prices),
      cost_(graph.penalties.cost / unit),
      excess_(graph.first_cap(), -no_limit) {
  for (std::size_t i = 0; i < graph.first_cap(); ++i) beyond_.push_back(graph.resources[i].leeway);
}

bool PenaltyBounds::admit(const std::int64_t* uses, std::span<const std::int64_t> unused) {
  for (std::size_t i = 0; i < unused.size(); ++i)
    excess_[ranges_.resources[i]] = uses[i] - unused[i];
  paid_ = graph_.penalties.settle(std::span(excess_), [&](const Penalty& own, std::int64_t units) {
    if (own.account == profit_account)
      std::fill(beyond_.begin() + own.first, beyond_.begin() + own.end, units);
  });
  return std::ranges::all_of(ranges_.resources, [&](std::int32_t resource) {
    return excess_[resource] <= graph_.resources[resource].leeway;
  });
}

// A greater penalty of the profit costs more than the prices of the uses that it allows. And no
// answer earns more than its Lagrangian value, whatever it uses.
double PenaltyBounds::most_added(const std::int64_t* most,
                                 std::span<const std::int64_t> unused) const {
  double within_the_box = -static_cast<double>(paid());
  double anywhere = 0;
  for (std::size_t i = 0; i < unused.size(); ++i) {
    within_the_box += prices_[i] * static_cast<double>(std::min(
                                       most[i], unused[i] + beyond_[ranges_.resources[i]]));
    anywhere += prices_[i] * static_cast<double>(unused[i]);
  }
  return std::min(within_the_box, anywhere);
}

}  // namespace tka::detail
