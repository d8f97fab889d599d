#include "core/relax/subgradient.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tka::detail {
namespace {

/// With no master problem to finish, steps must change slowly.
constexpr SignSteps::Pace pace_of_a_descent{1.05, 0.8};
/// The prices of this share of the last rounds are averaged for a final try, which cancels what is
/// left of the zigzag.
constexpr int rounds_to_one_averaged = 6;

/// Sign steps on a factor that all prices share. Where they only make sense together, as the
/// budget's and those of the limits that it pays for, each can hardly move alone.
class CommonFactor {
 public:
  /// The rate at which the column's value falls as the factor grows.
  static double slope_of(const MasterColumn& column, const Prices& prices) {
    return std::inner_product(prices.begin(), prices.end(), column.excess.begin(), 0.0);
  }

  void move(Prices& prices, double slope) {
    const double size = std::abs(step_) * (step_ * slope > 0 ? pace.growth : pace.shrinkage);
    step_ = std::copysign(std::min(size, largest_step), slope);
    const double next = std::max(factor_ * (1 + step_), least_factor);
    for (double& price : prices) price *= next / factor_;
    factor_ = next;
  }

 private:
  static constexpr SignSteps::Pace pace{1.2, 0.6};
  static constexpr double largest_step = 0.1;
  /// Where no bound is under the greatest profit, the prices would all sink to 0 and guide nothing.
  static constexpr double least_factor = 0.5;

  double factor_ = 1;
  double step_ = 0.01;
};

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

Descent descend(Oracle& oracle, DescentPlan plan, const DescentVisit& visit, Allowance& allowance) {
  const int rounds = plan.rounds;
  SignSteps steps(oracle.resources(), std::move(plan.first_steps), pace_of_a_descent);
  CommonFactor factor;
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
    const double slope = plan.scales ? CommonFactor::slope_of(column, prices) : 0;
    steps.move(prices, column);
    if (slope != 0) factor.move(prices, slope);
    oracle.penalties().limit(prices);
  }
  oracle.best(best.prices);
  return best;
}

}  // namespace tka::detail
