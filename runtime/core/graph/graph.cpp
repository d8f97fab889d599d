#include "core/graph/graph.hpp"

#include <algorithm>

#include "core/graph/graph_builder.hpp"

namespace tka::detail {

bool Graph::has_one_resource() const {
  return std::none_of(resources.data() + first_side_resource, resources.data() + first_cap(),
                      [](const Resource& resource) { return resource.is_tracked; });
}

double Graph::bytes() const {
  return static_cast<double>(edges.size() * sizeof(Edge) + uses.size() * sizeof(Use) +
                             scaled_uses.size() * sizeof(ScaledUse) +
                             (real_profits.size() + starts.size() + steps.size()) * sizeof(Real) +
                             scopes.size() * sizeof(Scope) + resources.size() * sizeof(Resource));
}

Vector<EdgeId> Graph::first_edges() const {
  Vector<EdgeId> first(items() + 1);
  for (EdgeId edge = 0; edge < edges.size(); ++edge) first[edges[edge].result + 1] = edge + 1;
  return first;
}

bool Graph::is_well_formed() const {
  Item last = 0;
  for (const Edge& edge : edges) {
    if (edge.result - last > 1 || std::max(edge.a, edge.b) >= edge.result || edge.weight < 0 ||
        (edge.a == edge.b && edge.a != 0))
      return false;
    last = edge.result;
  }
  return empty() ||
         (edges.back().uses_end == uses.size() &&
          real_profits.size() == (has_real_profits ? edges.size() : 0) &&
          starts.size() == edges.size() * registers.size() && steps.size() == starts.size() &&
          scopes.size() == (caps.empty() ? 0 : items()));
}

Marks edges_of_derivation(const Graph& graph, std::span<const EdgeId> chosen) {
  Marks edges(graph.edges.size());
  Marks is_reached(graph.items());
  is_reached.back() = 1;
  for (Item item = graph.root(); item > 0; --item) {
    if (is_reached[item] == 0) continue;
    edges[chosen[item]] = 1;
    is_reached[graph.edges[chosen[item]].a] = is_reached[graph.edges[chosen[item]].b] = 1;
  }
  return edges;
}

Graph restricted(const Graph& graph, Marks keep, Trails& trails, Allowance& allowance,
                 std::optional<std::int64_t> capacity) {
  if (graph.empty()) return graph;
  allowance.spend(3 * graph.work());
  Marks is_used(graph.items());
  is_used.back() = 1;
  std::size_t kept = 0;
  for (std::size_t i = keep.size(); i-- > 0;) {
    const Edge& edge = graph.edges[i];
    keep[i] = static_cast<char>(keep[i] & is_used[edge.result]);
    is_used[edge.a] = static_cast<char>(is_used[edge.a] | keep[i]);
    is_used[edge.b] = static_cast<char>(is_used[edge.b] | keep[i]);
    kept += static_cast<std::size_t>(keep[i]);
  }

  Graph limits = graph.blank();
  limits.resources[weight_resource].limit = capacity.value_or(graph.capacity());
  GraphBuilder builder(std::move(limits), kept, trails, allowance.context());
  Vector<Part> parts(graph.items());
  parts[0] = nothing_chosen;
  Item open = 0;
  for (EdgeId i = 0; i < keep.size(); ++i) {
    if (keep[i] == 0) continue;
    const Edge& edge = graph.edges[i];
    if (edge.result != open && open != 0) parts[open] = builder.close(graph.scope_of(open));
    open = edge.result;
    builder.copy(graph, i, parts);
  }
  return std::move(builder).finish();
}

}  // namespace tka::detail
