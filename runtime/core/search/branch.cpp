#include "core/search/branch.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tka::detail {
namespace {

/// By edge: what the mix pays for one resource under it.
Vector<double> costs_under(const Pricer& pricer, const Dual& dual, std::size_t resource) {
  const Graph& graph = pricer.graph();
  Vector<double> costs(graph.edges.size());
  Vector<double> below(graph.items());
  for (const auto& [coefficient, column] : dual.mix) {
    pricer.allowance().spend(graph.work() / 2);
    for (std::size_t at = column.edges.size(); at-- > 0;) {
      const EdgeId id = column.edges[at];
      const Edge& edge = graph.edges[id];
      std::int64_t amount = resource == weight_resource   ? edge.weight
                            : resource == member_resource ? edge.members
                                                          : 0;
      for (const Use& use : graph.uses_of(id))
        amount += std::cmp_equal(use.resource, resource) ? use.amount : 0;
      const double price =
          resource < graph.first_load
              ? dual.prices[resource]
              : pricer.load_prices(graph.scope_of(edge.result).cap)[resource - graph.first_load];
      below[edge.result] = price * static_cast<double>(amount) + below[edge.a] + below[edge.b];
      costs[id] += coefficient * below[edge.result];
    }
  }
  return costs;
}

// The operands of an edge cover different vertices. So an answer takes the branching exactly when
// each of its items that could lead there does.
Marks marks_through(const Graph& graph, const Branching& branching) {
  Marks leads_there(graph.items());
  const auto goes_on = [&](EdgeId id) {
    return (id >= branching.first && id < branching.end) || leads_there[graph.edges[id].a] != 0 ||
           leads_there[graph.edges[id].b] != 0;
  };
  for (EdgeId id = branching.first; id < graph.edges.size(); ++id) {
    if (goes_on(id)) leads_there[graph.edges[id].result] = 1;
  }
  Marks keep(graph.edges.size());
  for (EdgeId id = 0; leads_there.back() != 0 && id < keep.size(); ++id)
    keep[id] = static_cast<char>(leads_there[graph.edges[id].result] == 0 || goes_on(id));
  return keep;
}

}  // namespace

Branching most_divided_edge(const Pricer& pricer, const Dual& dual) {
  const Graph& graph = pricer.graph();
  const Vector<EdgeId> first = graph.first_edges();
  Vector<double> flows(graph.edges.size());
  Vector<double> item_flows(graph.items());
  for (const auto& [coefficient, column] : dual.mix) {
    for (const EdgeId edge : column.edges) {
      flows[edge] += coefficient;
      item_flows[graph.edges[edge].result] += coefficient;
    }
  }

  // One resource at a time, since a decision may use far more of one and far less of another.
  Vector<double> spreads(graph.edges.size());
  for (std::size_t resource = 0; resource < graph.first_cap(); ++resource) {
    if (resource < graph.first_load && dual.prices[resource] == 0) continue;
    const Vector<double> costs = costs_under(pricer, dual, resource);
    for (Item item = 1; item <= graph.root(); ++item) {
      if (item_flows[item] == 0) continue;
      const double all =
          std::accumulate(costs.begin() + first[item], costs.begin() + first[item + 1], 0.0);
      for (EdgeId edge = first[item]; edge < first[item + 1]; ++edge)
        spreads[edge] += std::abs(costs[edge] - flows[edge] / item_flows[item] * all);
    }
  }

  Branching best{.spread = -1};
  for (auto edge = static_cast<EdgeId>(flows.size()); edge-- > 0;) {
    const Item item = graph.edges[edge].result;
    // The second term decides where nothing has a price.
    const double spread =
        spreads[edge] + 1e-200 * std::abs(flows[edge] * (item_flows[item] - flows[edge]));
    if (spread > best.spread && first[item + 1] - first[item] > 1)
      best = {edge, edge + 1, flows[edge], spread};
  }
  return best;
}

std::optional<Branching> bisecting_item(const Graph& graph, const Dual& dual) {
  constexpr int shortest_chain = 8;  // lists cope with the few cases of a shorter one
  if (dual.mix.size() < 2) return {};
  const auto [light, heavy] = std::ranges::minmax_element(
      dual.mix, {}, [](const Dual::Part& part) { return part.column.weight; });
  Marks is_in_light(graph.items());
  for (const EdgeId edge : light->column.edges) is_in_light[graph.edges[edge].result] = 1;

  // The weight under each item that the heavy column has from items of its own.
  Vector<double> own(graph.items());
  int chain = 0;
  for (std::size_t at = heavy->column.edges.size(); at-- > 0;) {
    const Edge& edge = graph.edges[heavy->column.edges[at]];
    const double weight = is_in_light[edge.result] != 0 ? 0 : static_cast<double>(edge.weight);
    own[edge.result] = own[edge.a] + own[edge.b] + weight;
    chain += weight > 0 ? 1 : 0;
  }
  if (chain < shortest_chain) return {};

  const double half = own.back() / 2;
  Item best = 0;
  double off_by = 0.8 * half;
  for (Item item = 1; item < graph.root(); ++item) {
    if (is_in_light[item] != 0 || std::abs(own[item] - half) >= off_by) continue;
    off_by = std::abs(own[item] - half);
    best = item;
  }
  if (best == 0) return {};
  const Vector<EdgeId> first = graph.first_edges();
  return Branching{first[best], first[best + 1], heavy->coefficient,
                   half * std::abs(dual.prices[weight_resource]), chain};
}

std::array<Marks, 2> branches(const Graph& graph, const Branching& branching) {
  std::array both{marks_through(graph, branching), Marks(graph.edges.size(), 1)};
  std::fill(both[1].begin() + branching.first, both[1].begin() + branching.end, 0);
  if (branching.flow > 0.5) std::swap(both[0], both[1]);
  return both;
}

}  // namespace tka::detail
