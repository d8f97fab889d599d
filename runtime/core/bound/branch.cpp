#include "core/bound/branch.hpp"

#include <cmath>

namespace tka::detail {

std::optional<Item> item_to_branch_on(const Graph& graph, const Dual& dual) {
  constexpr int long_stretch = 24;  // edges
  Marks in_light(graph.items());
  for (const std::uint32_t edge : dual.light.edges) in_light[graph.edges[edge].result] = 1;

  // The weight under each item that the heavy derivation has from items of its own.
  Vector<double> own(graph.items());
  int stretch = 0;
  for (std::size_t i = dual.heavy.edges.size(); i-- > 0;) {
    const Edge& edge = graph.edges[dual.heavy.edges[i]];
    const double weight = in_light[edge.result] != 0 ? 0 : static_cast<double>(edge.weight);
    own[edge.result] = own[edge.a] + own[edge.b] + weight;
    stretch += weight > 0 ? 1 : 0;
  }
  if (stretch < long_stretch) return {};

  const double half = own.back() / 2;
  std::optional<Item> best;
  double off_by = 0.8 * half;
  for (Item item = 1; item < graph.root(); ++item) {
    if (in_light[item] != 0 || std::abs(own[item] - half) >= off_by) continue;
    off_by = std::abs(own[item] - half);
    best = item;
  }
  return best;
}

Marks edges_avoiding(const Graph& graph, Item item) {
  Marks keep(graph.edges.size());
  for (std::size_t i = 0; i < keep.size(); ++i)
    keep[i] = static_cast<char>(graph.edges[i].result != item);
  return keep;
}

// The operands of an edge cover different vertices. So a derivation uses the item exactly when each
// of its items that could lead there does.
Marks edges_through(const Graph& graph, Item item) {
  Marks leads_there(graph.items());
  leads_there[item] = 1;
  const auto goes_on = [&](const Edge& edge) {
    return leads_there[edge.a] != 0 || leads_there[edge.b] != 0;
  };
  for (const Edge& edge : graph.edges) {
    if (goes_on(edge)) leads_there[edge.result] = 1;
  }
  Marks keep(graph.edges.size());
  for (std::size_t i = 0; i < keep.size(); ++i) {
    const Edge& edge = graph.edges[i];
    keep[i] =
        static_cast<char>(edge.result == item || leads_there[edge.result] == 0 || goes_on(edge));
  }
  return keep;
}

}  // namespace tka::detail
