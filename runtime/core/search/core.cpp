#include "core/search/core.hpp"

#include <algorithm>
#include <cmath>

namespace tka::detail {
namespace {

/// With hulls, the outside pass costs far more for edges that are far from the bound. So on a large
/// graph it first goes this many times an item's share of the bound down, and further by degrees.
constexpr double first_outside_depth = 4;
constexpr double growth_of_outside_depth = 4;
constexpr int shallow_passes = 5;

}  // namespace

Marks edges_that_reach(Pricer& pricer, Real level) {
  if (pricer.graph().has_shares) return Marks(pricer.graph().edges.size(), 1);
  const auto lowest = static_cast<double>(level);  // the margin covers this rounding
  pricer.pass_down(lowest);
  Marks keep(pricer.graph().edges.size());
  for (EdgeId edge = 0; edge < keep.size(); ++edge)
    keep[edge] = static_cast<char>(pricer.bound_through(edge) >= lowest);
  return keep;
}

// No penalty of the profit can take more than all else earns above the level.
void limit_penalties(Graph& part, const Pricer& whole, Real level) {
  const Real most = std::clamp<Real>(
      std::ceil((whole.max_profit() - level) / part.penalties.cost) + 1, 1, max_total_use);
  for (const Penalty& penalty : part.penalties.of_the_profit()) {
    for (std::int32_t i = penalty.first; i < penalty.end; ++i)
      part.resources[i].leeway =
          std::min(part.resources[i].leeway, static_cast<std::int64_t>(most));
  }
}

double cost_at_rank(Vector<double> costs, std::size_t rank, double tie) {
  std::erase_if(costs, [tie](double cost) { return cost <= tie; });
  if (rank >= costs.size()) return HUGE_VAL;
  const auto nth = costs.begin() + static_cast<std::ptrdiff_t>(rank);
  std::ranges::nth_element(costs, nth);
  return *nth;
}

double reduced_cost_at(Pricer& pricer, std::size_t rank) {
  const Graph& graph = pricer.graph();
  constexpr std::size_t sampled_rank = 64;  // which a sample estimates to about an eighth
  const auto stride = static_cast<EdgeId>(rank / sampled_rank | 1);
  const auto cost_within = [&](double depth) {
    pricer.pass_down(pricer.bound() - depth);
    Vector<double> costs;
    for (EdgeId edge = 0; edge < graph.edges.size(); edge += stride)
      costs.push_back(pricer.bound() - pricer.bound_through(edge));
    return cost_at_rank(std::move(costs), rank / stride, pricer.tie());
  };
  if (graph.has_hulls() && graph.edges.size() > large_graph) {
    double depth =
        first_outside_depth *
        std::max(std::abs(pricer.bound()) / static_cast<double>(graph.items()), pricer.tie());
    for (int pass = 0; pass < shallow_passes; ++pass) {
      if (const double cost = cost_within(depth); cost <= depth) return cost;
      depth *= growth_of_outside_depth;
    }
  }
  return cost_within(HUGE_VAL);
}

// It is the inside pass with sums for maxima, as in a softmax.
double entropy_above(const Pricer& pricer, Real level) {
  constexpr double at_the_level = 10;  // a derivation there counts e to the minus this
  const Graph& graph = pricer.graph();
  pricer.allowance().spend(2 * graph.work());
  const double rate =
      at_the_level / std::max(static_cast<double>(pricer.bound() - level), pricer.margin());
  Vector<double> counts(graph.items());
  counts[0] = 1;
  for (EdgeId id = 0; id < graph.edges.size(); ++id) {
    const Edge& edge = graph.edges[id];
    const double cost = rate * pricer.shortfall(id);
    if (cost <= at_the_level)
      counts[edge.result] += (cost == 0 ? 1 : std::exp(-cost)) * counts[edge.a] * counts[edge.b];
  }
  return std::log(counts.back());
}

bool EntropyLimit::admits(double entropy) {
  constexpr double creep = 0.002;  // so that one failure does not rule lists out for good
  limit_ += creep;
  return entropy <= limit_;
}

// The work of lists grows about e-fold with each unit of entropy.
void EntropyLimit::learn(double entropy, double work, bool have_finished) {
  constexpr double wanted_work = 1e6;  // about that of the few branchings that they spare
  constexpr double step_down = 1;
  constexpr double least = 1;  // a handful of derivations
  const double spare = std::log(wanted_work / (work + 1));
  limit_ = have_finished && spare > 0 ? std::max(limit_, entropy + spare / 2)
                                      : std::max(limit_ - step_down, least);
}

}  // namespace tka::detail
