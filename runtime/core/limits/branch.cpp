#include "core/limits/branch.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace tka::detail::limits {
namespace {

/// By edge: what the mix pays for one resource under it.
std::vector<double> costs_under(const Pricer& pricer, const Dual& dual, std::size_t resource) {
  const Graph& graph = pricer.graph();
  std::vector<double> costs(graph.edges.size());
  std::vector<double> below(graph.items.size());
  for (const auto& [weight, edges] : dual.mix) {
    pricer.allowance().spend(graph.work() / 2);
    for (std::size_t i = edges.size(); i-- > 0;) {
      const Item item = graph.edges[edges[i]].result;
      const double price =
          resource < graph.first_load
              ? dual.prices[resource]
              : pricer.load_prices(graph.items[item].scope)[resource - graph.first_load];
      double cost = 0;
      for (const Use& use : graph.uses_of(edges[i])) {
        if (std::cmp_equal(use.resource, resource)) cost += price * static_cast<double>(use.amount);
      }
      for (const Item operand : graph.operands_of(edges[i])) cost += below[operand];
      below[item] = cost;
      costs[edges[i]] += weight * cost;
    }
  }
  return costs;
}

// The operands of an edge cover different vertices. So an answer takes the edge exactly when each
// of its items that could lead there does.
Marks marks_through(const Graph& graph, EdgeId wanted) {
  Marks keep(graph.edges.size(), 1);
  Marks leads_there(graph.items.size());
  for (Item item = graph.edges[wanted].result; item <= graph.root(); ++item) {
    const auto goes_on = [&](EdgeId edge) {
      return edge == wanted || std::ranges::any_of(graph.operands_of(edge), [&](Item operand) {
               return leads_there[operand] != 0;
             });
    };
    for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
      if (goes_on(edge)) leads_there[item] = 1;
    }
    for (EdgeId edge = graph.begin(item); leads_there[item] != 0 && edge < graph.end(item);
         ++edge) {
      keep[edge] = static_cast<char>(goes_on(edge));
    }
  }
  if (leads_there.back() == 0) keep.assign(keep.size(), 0);
  return keep;
}

}  // namespace

Fork widest_fork(const Pricer& pricer, const Dual& dual) {
  const Graph& graph = pricer.graph();
  std::vector<double> flows(graph.edges.size());
  for (const auto& [weight, edges] : dual.mix) {
    for (const EdgeId edge : edges) flows[edge] += weight;
  }
  std::vector<double> item_flows(graph.items.size());
  for (EdgeId edge = 0; edge < flows.size(); ++edge)
    item_flows[graph.edges[edge].result] += flows[edge];

  // One resource at a time, since a decision may use far more of one and far less of another.
  std::vector<double> spreads(graph.edges.size());
  for (std::size_t resource = 0; resource < graph.resources.size(); ++resource) {
    if (resource < graph.first_load && dual.prices[resource] == 0) continue;
    const std::vector<double> costs = costs_under(pricer, dual, resource);
    for (Item item = 0; item <= graph.root(); ++item) {
      if (item_flows[item] == 0) continue;
      const double all =
          std::accumulate(costs.begin() + graph.begin(item), costs.begin() + graph.end(item), 0.0);
      for (EdgeId edge = graph.begin(item); edge < graph.end(item); ++edge) {
        spreads[edge] += std::abs(costs[edge] - flows[edge] / item_flows[item] * all);
      }
    }
  }

  Fork best{.spread = -1};
  for (auto edge = static_cast<EdgeId>(flows.size()); edge-- > 0;) {
    const Item item = graph.edges[edge].result;
    // The second term speaks where nothing has a price.
    const double spread = spreads[edge] + 1e-200 * flows[edge] * (item_flows[item] - flows[edge]);
    if (spread > best.spread && graph.end(item) - graph.begin(item) > 1)
      best = {edge, flows[edge], spread};
  }
  return best;
}

std::array<Marks, 2> branches(const Graph& graph, const Fork& fork) {
  std::array both{marks_through(graph, fork.edge), Marks(graph.edges.size(), 1)};
  both[1][fork.edge] = 0;
  if (fork.flow > 0.5) std::swap(both[0], both[1]);
  return both;
}

}  // namespace tka::detail::limits
