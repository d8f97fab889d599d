#include "formats/graph.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/id_index.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

/// For each node, the edge from its parent, or null.
using EdgesUp = std::vector<const Graph::Edge*>;

Vertex other_end(const Graph::Edge& edge, Vertex end) {
  return edge.from == end ? edge.to : edge.from;
}

std::string node_name(const Graph& graph, Vertex v) { return in_quotes(graph.nodes[v].name); }

EdgesUp follow_directions(const Graph& graph, const std::string& file) {
  EdgesUp up(graph.nodes.size());
  for (const Graph::Edge& edge : graph.edges) {
    const Graph::Edge* const earlier = std::exchange(up[edge.to], &edge);
    if (earlier == nullptr) continue;
    if (earlier->from == edge.from) {
      fail_at(file, edge.line,
              fmt::format("the edge from the parent {} to {} is given twice",
                          node_name(graph, edge.from), node_name(graph, edge.to)));
    }
    fail_at(file, edge.line,
            fmt::format("{} has two parents, {} and {}; if edges do not lead from parent to child, "
                        "name the root with --root",
                        node_name(graph, edge.to), node_name(graph, earlier->from),
                        node_name(graph, edge.from)));
  }
  return up;
}

EdgesUp lead_away_from(Vertex root, const Graph& graph, const std::string& file) {
  std::vector<std::vector<const Graph::Edge*>> incident(graph.nodes.size());
  for (const Graph::Edge& edge : graph.edges) {
    incident[edge.from].push_back(&edge);
    incident[edge.to].push_back(&edge);
  }
  EdgesUp up(graph.nodes.size());
  const auto is_reached = [&](Vertex v) { return v == root || up[v] != nullptr; };
  std::vector<Vertex> queue{root};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex v = queue[next];
    for (const Graph::Edge* edge : incident[v]) {
      if (edge == up[v]) continue;
      const Vertex child = other_end(*edge, v);
      if (is_reached(child)) {
        fail_at(file, edge->line,
                fmt::format("the edge between {} and {} closes a cycle", node_name(graph, v),
                            node_name(graph, child)));
      }
      up[child] = edge;
      queue.push_back(child);
    }
  }
  for (const Graph::Edge& edge : graph.edges) {
    if (is_reached(edge.from)) continue;
    fail_at(file, edge.line,
            fmt::format("{} is not connected to the --root {}, so its edges have no direction",
                        node_name(graph, edge.from), node_name(graph, root)));
  }
  return up;
}

std::size_t attribute_column(Sheet& sheet, const std::string& key) {
  return sheet.column_for(same_word(key, "id") ? key + " attribute" : key);
}

/// A stated value beats a default. Between equals the edge wins, with a warning if that matters.
void add_edge_attributes(Sheet& sheet, std::size_t row, const Graph::Node& node,
                         const Graph::Edge& edge) {
  for (const auto& [key, value, is_default] : edge.attributes) {
    const std::size_t column = attribute_column(sheet, key);
    const auto own = std::ranges::find(node.attributes, key, &Graph::Attribute::key);
    if (own != node.attributes.end() && !own->value.empty()) {
      if (value.empty() || (is_default && !own->is_default)) continue;
      if (is_default == own->is_default && value != own->value) {
        sheet.add_caveat(
            column,
            fmt::format("{}: {} is {} on the node {} but {} on its edge; the edge's value counts",
                        sheet.place(row), in_quotes(key), in_quotes(own->value),
                        in_quotes(node.name), in_quotes(value)));
      }
    }
    sheet.set(row, column, value);
  }
}

}  // namespace

Draft graph_to_draft(const Graph& graph, const std::string& file, const ReadOptions& options) {
  if (graph.nodes.empty()) throw InputError(file + ": the graph is empty");
  Draft draft{Sheet(file)};
  Sheet& sheet = draft.sheet;
  const std::size_t names = sheet.add_column("id");
  for (const Graph::Node& node : graph.nodes) {
    const std::size_t row = sheet.add_row(node.line);
    sheet.set(row, names, node.name);
    for (const Graph::Attribute& attribute : node.attributes) {
      sheet.set(row, attribute_column(sheet, attribute.key), attribute.value);
    }
  }
  draft.id_column = sheet.require("id", options.id_header);

  if (!options.root && !graph.is_directed && !graph.edges.empty()) {
    throw InputError(fmt::format("{}: the graph is undirected; name its root, as in --root {}",
                                 file, in_quotes(draft.id(0))));
  }
  const EdgesUp up = options.root ? lead_away_from(find_root(draft, *options.root), graph, file)
                                  : follow_directions(graph, file);
  for (std::size_t row = 0; row < up.size(); ++row) {
    draft.parents.push_back(up[row] ? other_end(*up[row], static_cast<Vertex>(row)) : -1);
    if (up[row]) add_edge_attributes(sheet, row, graph.nodes[row], *up[row]);
  }
  IdIndex::of_all_rows(sheet, draft.id_column);  // refuses empty and repeated ids
  return draft;
}

}  // namespace tka::formats
