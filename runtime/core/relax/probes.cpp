#include "core/relax/probes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

namespace tka::detail {
namespace {

/// More prune hardly more.
constexpr std::size_t max_probes = 24;
constexpr std::size_t max_varied = 32;
/// Times the shift that makes a typical decision value the gap. Early merges gain from the large
/// ones, and late merges, which are left with the cheapest decisions, from the small.
constexpr double least_reach = 0.1;
constexpr double greatest_reach = 3;

using Coordinates = std::vector<double>;

/// For each decision, what it changes in the varied coordinates.
std::vector<Coordinates> decisions_of(const Graph& graph, const Ranges& ranges,
                                      std::span<const std::size_t> varied) {
  constexpr std::size_t enough = 400;
  std::vector<Coordinates> all;
  Vector<std::int64_t> own(ranges.width());
  const Vector<EdgeId> first = graph.first_edges();
  const auto stride = static_cast<Item>(1 + graph.items() / (2 * enough));
  for (Item item = 1; item <= graph.root(); item += stride) {
    if (first[item + 1] - first[item] < 2) continue;
    Coordinates& change = all.emplace_back(varied.size());
    for (const auto& [id, sign] : {std::pair{first[item], -1}, std::pair{first[item + 1] - 1, 1}}) {
      ranges.own_uses(graph, id, own);
      for (std::size_t k = 0; k < varied.size(); ++k) {
        const Ranges::Range& a = ranges.of(graph.edges[id].a)[varied[k]];
        const Ranges::Range& b = ranges.of(graph.edges[id].b)[varied[k]];
        change[k] += sign * (static_cast<double>(own[varied[k]]) +
                             static_cast<double>(a.min + a.max + b.min + b.max) / 2);
      }
    }
  }
  return all;
}

/// About how far below the bound answers are still wanted.
double wanted_gap(Pricer& pricer, Real level) {
  pricer.pass_down();
  double lowest = pricer.bound();
  for (EdgeId edge = 0; edge < pricer.graph().edges.size(); ++edge) {
    const double bound = pricer.bound_through(edge);
    if (bound >= level && bound > -Allowance::unlimited) lowest = std::min(lowest, bound);
  }
  // Where all edges tie, any shift tells how far a label strays.
  return std::max(pricer.bound() - lowest, 1000 * pricer.margin());
}

/// Maps a direction to a shift of the prices that changes a typical decision's value by about 1,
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

void add_probes(Pricer& pricer, const Ranges& ranges, Real level, double min_weight_price,
                Vector<Prices>& prices) {
  Context& context = pricer.allowance().context();
  if (!context.may_use(Technique::probes)) return;
  const Graph& graph = pricer.graph();
  const Prices best = prices[0];
  std::vector<std::size_t> varied;
  for (std::size_t i = 0; i < ranges.width(); ++i) {
    const Resource& resource = graph.resources[ranges.resources[i]];
    if (resource.limit != no_limit && ranges.of(graph.root())[i].max > resource.limit)
      varied.push_back(i);
  }
  std::stable_partition(varied.begin(), varied.end(),
                        [&](std::size_t i) { return best[ranges.resources[i]] > 0; });
  varied.resize(std::min(varied.size(), max_varied));
  if (varied.empty()) return;
  context.count(Technique::probes);

  pricer.pass_up(best);
  const double gap = wanted_gap(pricer, level);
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
      Prices& probe = prices.emplace_back(best);
      for (std::size_t i = 0; i < varied.size(); ++i) {
        const auto resource = static_cast<std::size_t>(ranges.resources[varied[i]]);
        probe[resource] = std::max(best[resource] + sign * reach * gap * shift[i],
                                   resource == weight_resource ? min_weight_price : 0);
      }
    }
  }
}

}  // namespace tka::detail
