#include "core/limits/probes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

namespace tka::detail::limits {
namespace {

constexpr std::size_t max_probes = 48;
/// Times the shift that makes a typical decision worth the gap. Early merges gain from the small
/// ones, and late merges, which have little left to repair with, from the large.
constexpr std::array reaches{0.25, 0.75, 2.5};

/// By coordinate: the geometric mean of the sizes of its uses.
std::vector<double> typical_uses(const Graph& graph, const Ranges& ranges) {
  std::vector<double> sums(ranges.width());
  std::vector<double> counts(ranges.width());
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    for (const auto& [resource, amount] : graph.uses_of(edge)) {
      if (ranges.coordinates[resource] < 0) continue;
      sums[ranges.coordinates[resource]] += std::log(std::abs(static_cast<double>(amount)));
      counts[ranges.coordinates[resource]] += 1;
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i)
    sums[i] = counts[i] > 0 ? std::exp(sums[i] / counts[i]) : 1;
  return sums;
}

/// Each has an entry for each of the priced coordinates: the axes both ways, and then mixtures.
std::vector<std::vector<double>> directions_in(std::size_t dimensions, std::size_t count) {
  std::vector<std::vector<double>> all;
  std::minstd_rand random(1);
  for (std::size_t i = 0; all.size() < count; ++i) {
    std::vector<double> direction(dimensions);
    if (i < dimensions) {
      direction[i] = 1;
    } else {
      for (double& part : direction) part = static_cast<double>(random() % 2001) / 1000 - 1;
    }
    all.push_back(direction);
    for (double& part : direction) part = -part;
    all.push_back(std::move(direction));
  }
  return all;
}

}  // namespace

Probes probes_for(Pricer& pricer, const Ranges& ranges, double gap, double min_budget_price) {
  const Graph& graph = pricer.graph();
  const Prices best = prices_in(graph);
  std::vector<std::size_t> varied;
  Probes probes;
  for (const std::int32_t resource : ranges.resources) {
    if (graph.resources[resource].limit != no_limit) varied.push_back(probes.prices.size());
    probes.prices.push_back(best[resource]);
  }
  std::ranges::stable_partition(varied, [&](std::size_t i) { return probes.prices[i] > 0; });

  if (graph.products > 0) {
    probes.count = 1;
    probes.shifts.resize(ranges.width());
    probes.inside = probes.outside = BigVector<double>(graph.items.size());
    return probes;
  }
  std::vector<Prices> all{best};
  const std::vector<double> typical = typical_uses(graph, ranges);
  const std::size_t directions =
      std::min(2 * varied.size() * varied.size(), max_probes / reaches.size());
  for (const std::vector<double>& direction : directions_in(varied.size(), directions)) {
    for (const double reach : reaches) {
      Prices& prices = all.emplace_back(best);
      for (std::size_t i = 0; i < varied.size(); ++i) {
        const std::int32_t resource = ranges.resources[varied[i]];
        prices[resource] =
            std::max(best[resource] + reach * gap / typical[varied[i]] * direction[i],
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
