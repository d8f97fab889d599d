#include "core/relax/subgradient.hpp"

#include <cmath>

namespace tka::detail {
namespace {

/// With no master problem to finish, steps must change slowly.
constexpr SignSteps::Pace pace_of_a_descent{1.05, 0.8};
/// The prices of this share of the last rounds are averaged for a final try, which cancels what is
/// left of the zigzag.
constexpr int rounds_to_one_averaged = 6;

}  // namespace

void SignSteps::move(Prices& prices, const MasterColumn& column, double min_weight_price) {
  for (std::size_t i = 0; i < prices.size(); ++i) {
    // A price never rewards what its limit forbids.
    const Resource& limit = resources_[i];
    const double nearest_to_0 = i == weight_resource ? min_weight_price : 0;
    const double excess = column.excess[i];
    if (excess == 0 || (prices[i] == nearest_to_0 && limit.admits(excess))) continue;
    double& step = steps_[i];
    step = std::copysign(step * (step * excess > 0 ? pace_.growth : pace_.shrinkage), excess);
    prices[i] += step;
    if (limit.sense != Resource::Sense::exactly && limit.admits(prices[i] - nearest_to_0))
      prices[i] = nearest_to_0;
  }
}

Descent descend(Oracle& oracle, Vector<double> first_steps, int rounds, const DescentVisit& visit,
                Allowance& allowance) {
  SignSteps steps(oracle.resources(), std::move(first_steps), pace_of_a_descent);
  Prices prices = prices_in(oracle.resources());
  Descent best{prices, HUGE_VAL};
  const int in_the_mix = rounds / 2;
  const int averaged = rounds / rounds_to_one_averaged;
  Prices average(prices.size());
  for (int left = rounds; left >= 0; --left) {
    allowance.spend(static_cast<double>(6 * prices.size()));
    if (left == 0) prices = average;
    const MasterColumn column = oracle.best(prices).value();
    if (column.bound < best.bound) best = {prices, column.bound};
    if (!visit(column, best.bound, left > 0 && left <= in_the_mix ? 1.0 / in_the_mix : 0)) break;
    for (std::size_t i = 0; left <= averaged && i < prices.size(); ++i)
      average[i] += prices[i] / averaged;
    steps.move(prices, column);
    oracle.penalties().limit(prices);
  }
  oracle.best(best.prices);
  return best;
}

}  // namespace tka::detail
