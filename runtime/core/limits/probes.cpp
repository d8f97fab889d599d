#include "core/limits/probes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

namespace tka::detail::limits {
namespace {

/// More prune hardly more. With the best prices they are one more than a multiple of four.
constexpr std::size_t max_probes = 24;
constexpr std::size_t max_varied = 32;
/// Times the shift that makes a typical decision worth the gap. Early merges gain from the large
/// ones, and late merges, which are left with the cheapest decisions, from the small.
constexpr double least_reach = 0.1;
constexpr double greatest_reach = 3;

using Coordinates = std::vector<double>;

/// For each decision, what it changes in the varied coordinates.
std::vector<Coordinates> decisions_of(const Graph& graph, const Ranges& ranges,
                                      std::span<const std::size_t> varied) {
  constexpr std::size_t enough = 400;
  std::vector<Coordinates> all;
  std::vector<Ranges::Range> first(ranges.width());
  std::vector<Ranges::Range> other(ranges.width());
  const std::size_t stride = 1 + graph.items.size() / enough;
  for (std::size_t at = 0; at < graph.items.size(); at += stride) {
    const auto item = static_cast<Item>(at);
    if (graph.end(item) - graph.begin(item) < 2) continue;
    ranges.sum_edge(graph, graph.begin(item), first);
    ranges.sum_edge(graph, graph.end(item) - 1, other);
    Coordinates& change = all.emplace_back();
    for (const std::size_t i : varied) {
      change.push_back(
          static_cast<double>(other[i].min - first[i].min + other[i].max - first[i].max) / 2);
    }
  }
  return all;
}

/// Maps a direction to a shift of the prices that changes a typical decision's worth by about 1,
/// whichever way it points. Resources that rise together need far larger shifts across than along.
class Whitening {
 public:
  Whitening(const std::vector<Coordinates>& decisions, std::size_t dimensions)
      : units_(dimensions, 1), factor_(dimensions, Coordinates(dimensions)) {
    for (std::size_t i = 0; i < dimensions; ++i) {
      double logs = 0;
      double count = 0;
      for (const Coordinates& change : decisions) {
        if (change[i] == 0) continue;
        logs += std::log(std::abs(change[i]));
        ++count;
      }
      if (count > 0) units_[i] = std::exp(logs / count);
    }
    for (Coordinates change : decisions) add_to_covariance(std::move(change), decisions.size());
    // Cholesky's factor, in place.
    for (std::size_t i = 0; i < dimensions; ++i) {
      factor_[i][i] = factor_[i][i] * (1 + ridge) + ridge / static_cast<double>(dimensions);
      for (std::size_t j = 0; j <= i; ++j) {
        for (std::size_t k = 0; k < j; ++k) factor_[i][j] -= factor_[i][k] * factor_[j][k];
        factor_[i][j] = i == j ? std::sqrt(factor_[i][i]) : factor_[i][j] / factor_[j][j];
      }
    }
  }

  Coordinates shift_for(Coordinates direction) const {
    for (std::size_t i = direction.size(); i-- > 0;) {
      for (std::size_t k = i + 1; k < direction.size(); ++k)
        direction[i] -= factor_[k][i] * direction[k];
      direction[i] /= factor_[i][i];
    }
    for (std::size_t i = 0; i < direction.size(); ++i) direction[i] /= units_[i];
    return direction;
  }

 private:
  static constexpr double ridge = 0.01;

  /// A large decision counts as one of ordinary size.
  void add_to_covariance(Coordinates change, std::size_t count) {
    double squares = 0;
    for (std::size_t i = 0; i < change.size(); ++i) squares += std::pow(change[i] /= units_[i], 2);
    const double weight = 1 / (std::max(squares, 1.0) * static_cast<double>(count));
    for (std::size_t i = 0; i < change.size(); ++i) {
      for (std::size_t j = 0; j <= i && change[i] != 0; ++j)
        factor_[i][j] += weight * change[i] * change[j];
    }
  }

  Coordinates units_;
  std::vector<Coordinates> factor_;
};

/// Of length 1.
Coordinates random_direction(std::size_t dimensions, std::minstd_rand& random) {
  Coordinates direction(dimensions);
  double squares = 0;
  for (double& part : direction) {
    for (int draw = 0; draw < 3; ++draw) part += static_cast<double>(random() % 2000) - 999.5;
    squares += part * part;
  }
  for (double& part : direction) part /= std::sqrt(squares);
  return direction;
}

}  // namespace

Probes probes_for(Pricer& pricer, const Ranges& ranges, double gap, double min_budget_price) {
  const Graph& graph = pricer.graph();
  const Prices best = prices_in(graph);
  Probes probes;
  std::vector<std::size_t>& varied = probes.varied;
  for (const std::int32_t resource : ranges.resources) {
    if (graph.resources[resource].limit != no_limit) varied.push_back(probes.prices.size());
    probes.prices.push_back(best[resource]);
  }
  std::stable_partition(varied.begin(), varied.end(),
                        [&](std::size_t i) { return probes.prices[i] > 0; });

  if (graph.products > 0) {
    probes.count = 1;
    probes.shifts.resize(ranges.width());
    probes.inside = probes.outside = Vector<double>(graph.items.size());
    return probes;
  }
  std::vector<Prices> all{best};
  varied.resize(std::min(varied.size(), max_varied));
  const Whitening whitening(decisions_of(graph, ranges, varied), varied.size());
  const std::size_t pairs =
      std::min(4 * varied.size() * varied.size() * varied.size(), max_probes / 2);
  std::minstd_rand random(1);
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    const double reach =
        least_reach * std::pow(greatest_reach / least_reach,
                               (static_cast<double>(pair) + 0.5) / static_cast<double>(pairs));
    const Coordinates shift = whitening.shift_for(random_direction(varied.size(), random));
    for (const double sign : {1, -1}) {
      Prices& prices = all.emplace_back(best);
      for (std::size_t i = 0; i < varied.size(); ++i) {
        const std::int32_t resource = ranges.resources[varied[i]];
        prices[resource] = std::max(best[resource] + sign * reach * gap * shift[i],
                                    resource == 0 ? min_budget_price : 0);
      }
    }
  }

  probes.count = all.size();
  probes.shifts.resize(ranges.width() * probes.count);
  probes.inside.resize(graph.items.size() * probes.count);
  probes.outside.resize(probes.inside.size());
  for (std::size_t probe = probes.count; probe-- > 0;) {
    for (std::size_t i = 0; i < ranges.width(); ++i) {
      probes.shifts[i * probes.count + probe] = all[probe][ranges.resources[i]] - probes.prices[i];
    }
    pricer.pass_up(all[probe]);
    pricer.pass_down();
    for (Item item = 0; item <= graph.root(); ++item) {
      probes.inside[item * probes.count + probe] = pricer.inside(item);
      probes.outside[item * probes.count + probe] =
          pricer.outside(item) + pricer.rating_worth(item);
    }
  }
  return probes;
}

}  // namespace tka::detail::limits
