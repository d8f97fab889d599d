#include "core/query/curve_corners.hpp"

#include <algorithm>

namespace tka::detail {

CurveCorners::CurveCorners(const Graph& graph, Allowance& allowance) : pricer_(graph, allowance) {
  corners_ = {corner_at(2 * pricer_.profit_scale()), corner_at(0)};
}

CurveCorners::Corner CurveCorners::corner_at(double price) {
  const MasterColumn column = pricer_.best({price, 0}).value();
  return {{column.weight, column.profit}, 2 * column.margin};
}

// No answer that is lighter than a corner earns more, but for the pricer's rounding.
std::optional<CurveCorners::Corner> CurveCorners::near_the_best(std::int64_t budget, Real bound,
                                                                double epsilon) {
  while (corners_.size() > 1 && corners_.back().weight > budget) {
    const Corner heavy = corners_.back();
    const Corner light = corners_.end()[-2];
    if (light.weight > budget) {
      corners_.pop_back();
      continue;
    }
    if (is_within(epsilon, light.profit, std::min<Real>(heavy.profit + heavy.error, bound)))
      return light;
    if (heavy.has_neighbour) return {};
    const auto slope =
        static_cast<double>((heavy.profit - light.profit) / (heavy.weight - light.weight));
    const Corner between = corner_at(std::max(slope, 0.0));
    corners_.back().has_neighbour =
        between.weight <= light.weight || between.weight >= heavy.weight;
    if (!corners_.back().has_neighbour) corners_.insert(corners_.end() - 1, between);
  }
  const Corner& richest = corners_.back();
  return richest.weight <= budget && richest.error < 1 ? std::optional(richest) : std::nullopt;
}

}  // namespace tka::detail
