#include "core/query/curve_part.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {

CurvePart::CurvePart(Graph graph, Allowance& allowance)
    : graph_(std::move(graph)), pricer_(graph_, allowance), prices_(prices_in(graph_.resources)) {}

Real CurvePart::bound_at(std::int64_t budget) const {
  const Real rise = price() * static_cast<Real>(budget - priced_at_);
  return bound_ + rise + 0x1p-50 * std::abs(rise);
}

bool CurvePart::price_near(std::int64_t weight, double near, double slack) {
  if (weight >= light_end_ && weight <= heavy_end_) return true;
  // Prices change smoothly, so the last two tell the next, mostly to within this share.
  constexpr double usual_error = 0.01;
  constexpr double max_factor = 2;  // a jump in the last two says nothing of the next
  Prices start = prices_;
  if (earlier_.price > 0 && latest_.price > 0 && earlier_.weight > latest_.weight) {
    const double ahead =
        (latest_.weight - static_cast<double>(weight)) / (earlier_.weight - latest_.weight);
    start[weight_resource] *=
        std::clamp(std::pow(latest_.price / earlier_.price, ahead), 1 / max_factor, max_factor);
  }
  pricer_.restart(weight, start);
  auto reached = static_cast<double>(weight);
  const auto goes_on = [&](const MasterColumn& column, double bound) {
    const bool is_near = !graph_.has_side() && column.bound == bound &&
                         std::abs(column.excess[weight_resource]) < near;
    if (is_near) reached = static_cast<double>(column.weight);
    return !is_near && bound >= pricer_.min_profit();
  };
  const DualOptions options{.slack = slack, .expected_change = usual_error, .visit = goes_on};
  const Dual dual =
      solve_dual(pricer_, options, pricer_.allowance()).value_or(Dual{{}, -HUGE_VAL, {}});
  light_end_ = no_limit;
  heavy_end_ = 0;
  if (dual.bound < pricer_.min_profit()) return false;
  if (!graph_.has_side()) {
    for (const Dual::Part& part : dual.mix) {
      light_end_ = std::min(light_end_, part.column.weight);
      heavy_end_ = std::max({heavy_end_, part.column.weight, weight});
    }
    bisection_ = bisecting_item(graph_, dual);
  }
  prices_ = dual.prices;
  earlier_ = std::exchange(latest_, {reached, price()});
  pricer_.pass_up(prices_);
  priced_at_ = weight;
  bound_ = pricer_.bound();
  return true;
}

Marks CurvePart::edges_of_a_jump(double width) const {
  if (!bisection_ || static_cast<double>(heavy_end_ - light_end_) <= width) return {};
  return bisection_->edges_in(graph_);
}

}  // namespace tka::detail
