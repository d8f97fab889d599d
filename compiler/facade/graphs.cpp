#include "formats/graph.hpp"
#include "tka/compiler.hpp"

namespace tka::detail {

std::vector<std::optional<std::size_t>> edges_from_parents(
    const std::vector<std::string>& nodes, const std::vector<std::pair<Vertex, Vertex>>& edges,
    bool is_directed, std::optional<Vertex> root) {
  formats::Graph graph("<graph>");
  graph.is_directed = is_directed;
  for (const std::string& name : nodes) graph.nodes.push_back({graph.sheet.store(name)});
  for (const auto& [from, to] : edges) graph.edges.push_back({from, to});
  const auto id_of = [&](Vertex v) -> std::string_view { return nodes[v]; };

  std::vector<std::optional<std::size_t>> indices;
  for (const formats::Graph::Edge* edge : formats::edges_up(graph, root, id_of))
    indices.push_back(edge == nullptr ? std::nullopt
                                      : std::optional<std::size_t>(edge - graph.edges.data()));
  return indices;
}

}  // namespace tka::detail
