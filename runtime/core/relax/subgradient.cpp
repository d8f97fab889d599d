#include "core/relax/subgradient.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

/// It averages some six subgradients, which evens out the zigzag between two that tie.
constexpr double momentum = 0.85;
/// A direction that has faded to this is dropped, so most prices stay as they are in most rounds.
constexpr double faded = 0.02;
/// Steps shrink geometrically, to this share of the first.
constexpr double last_step = 0.03;
/// The prices of this share of the last rounds are averaged for a final try, which cancels what is
/// left of the zigzag.
constexpr int rounds_to_one_averaged = 6;

}  // namespace

Descent descend(Oracle& oracle, const DescentOptions& options, Allowance& allowance) {
  const std::span<const Resource> resources = oracle.resources();
  Prices prices = prices_in(resources);
  Descent best{prices, HUGE_VAL};
  Vector<double> scales(prices.size());
  for (std::size_t i = 0; i < prices.size(); ++i)
    scales[i] = resources[i].limit == no_limit ? 0 : 1 / (options.lengths[i] * options.lengths[i]);
  const auto first_step = [&](const MasterColumn& column) {
    double length = 0;
    for (std::size_t i = 0; i < prices.size(); ++i) {
      if (prices[i] != 0 || !resources[i].admits(column.excess[i]))
        length += scales[i] * column.excess[i] * column.excess[i];
    }
    return std::min(options.greatest_step, options.expected_fall / std::max(length, 1.0));
  };
  const int in_the_mix = options.rounds / 2;
  const int averaged = options.rounds / rounds_to_one_averaged;
  const double decay = std::pow(last_step, 1.0 / options.rounds);
  Vector<double> direction(prices.size());
  Prices average(prices.size());
  double step = 0;
  for (int left = options.rounds; left >= 0; --left) {
    allowance.spend(static_cast<double>(10 * prices.size()));
    if (left == 0) prices = average;
    const MasterColumn column = oracle.best(prices).value();
    if (column.bound < best.bound) best = {prices, column.bound};
    if (!options.visit(column, best.bound, left > 0 && left <= in_the_mix ? 1.0 / in_the_mix : 0))
      break;
    step = left == options.rounds ? first_step(column) : decay * step;
    for (std::size_t i = 0; i < prices.size(); ++i) {
      if (left <= averaged) average[i] += prices[i] / averaged;
      direction[i] = momentum * direction[i] + (1 - momentum) * scales[i] * column.excess[i];
      if (std::abs(direction[i]) < faded * scales[i]) direction[i] = 0;
      prices[i] += step * direction[i];
      // A price never rewards what its limit forbids.
      if (resources[i].sense != Resource::Sense::exactly && resources[i].admits(prices[i]))
        prices[i] = 0;
    }
  }
  oracle.best(best.prices);
  return best;
}

}  // namespace tka::detail
