#include "formats/graph.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/id_index.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

Vertex other_end(const Graph::Edge& edge, Vertex end) {
  return edge.from == end ? edge.to : edge.from;
}

std::string node_name(const Graph& graph, Vertex v) {
  return in_quotes(graph.sheet.text(graph.nodes[v].name));
}

[[noreturn]] void refuse(const Graph& graph, const Graph::Edge& edge, const std::string& cause) {
  if (edge.line == 0) throw InputError(graph.sheet.file() + ": " + cause);
  fail_at(graph.sheet.file(), edge.line, cause);
}

void refuse_self_loops(const Graph& graph) {
  for (const Graph::Edge& edge : graph.edges) {
    if (edge.from != edge.to) continue;
    refuse(graph, edge,
           fmt::format("{} has an edge to itself; a tree has no self-loop or other cycle",
                       node_name(graph, edge.to)));
  }
}

/// The vertex that no edge leaves, if all lead towards it, as on a river.
std::string root_to_suggest(const Graph& graph, const IdOf& id_of, Vertex start) {
  std::vector<Vertex> next(graph.nodes.size(), -1);
  for (const Graph::Edge& edge : graph.edges) {
    if (std::exchange(next[edge.from], edge.to) >= 0) return "ID";
  }
  for (std::size_t steps = 0; steps < next.size() && next[start] >= 0; ++steps) start = next[start];
  return next[start] >= 0 ? "ID" : as_argument(id_of(start));
}

EdgesUp follow_directions(const Graph& graph, const IdOf& id_of) {
  EdgesUp up(graph.nodes.size());
  for (const Graph::Edge& edge : graph.edges) {
    const Graph::Edge* const earlier = std::exchange(up[edge.to], &edge);
    if (earlier == nullptr) continue;
    if (earlier->from == edge.from) {
      refuse(graph, edge,
             fmt::format("the edge from the parent {} to {} is given twice",
                         node_name(graph, edge.from), node_name(graph, edge.to)));
    }
    refuse(graph, edge,
           fmt::format("{} has two parents, {} and {}; if edges do not lead from parent to child, "
                       "name the root with --root {}",
                       node_name(graph, edge.to), node_name(graph, earlier->from),
                       node_name(graph, edge.from), root_to_suggest(graph, id_of, edge.to)));
  }
  return up;
}

EdgesUp lead_away_from(Vertex root, const Graph& graph) {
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
        refuse(graph, *edge,
               fmt::format("the edge between {} and {} closes a cycle", node_name(graph, v),
                           node_name(graph, child)));
      }
      up[child] = edge;
      queue.push_back(child);
    }
  }
  for (const Graph::Edge& edge : graph.edges) {
    if (is_reached(edge.from)) continue;
    refuse(graph, edge,
           fmt::format("{} is not connected to the --root {}, so its edges have no direction",
                       node_name(graph, edge.from), node_name(graph, root)));
  }
  return up;
}

/// Lays the attributes of nodes and edges out as the columns of the graph's sheet.
class AttributeColumns {
 public:
  explicit AttributeColumns(Graph& graph)
      : graph_(graph),
        sheet_(graph.sheet),
        of_nodes_(graph.keys.size()),
        of_edges_(graph.keys.size()),
        own_(graph.keys.size()) {}

  void add_nodes() {
    const std::size_t names = sheet_.add_column("id");
    for (const Graph::Node& node : graph_.nodes) {
      const std::size_t row = sheet_.add_row(node.line);
      sheet_.set(row, names, node.name);
      for (const Graph::Attribute& attribute : node.attributes) {
        auto& column = of_nodes_[attribute.key];
        if (!column) column = column_for(graph_.keys[attribute.key]);
        sheet_.set(row, *column, attribute.value);
      }
    }
  }

  /// A stated value beats a default. Between equals the edge wins, with a warning if that matters.
  void add_edge(std::size_t row, const Graph::Edge& edge, const ReadOptions& options) {
    const Graph::Node& node = graph_.nodes[row];
    for (const Graph::Attribute& own : node.attributes) own_[own.key] = own;
    for (const auto& [key, value, is_default] : edge.attributes) {
      const std::size_t column = edge_column(key, options);
      const Graph::Attribute& own = own_[key];
      if (own.value.size > 0 && column == of_nodes_[key]) {
        if (value.size == 0 || (is_default && !own.is_default)) continue;
        if (is_default == own.is_default && sheet_.caveat(column).empty() &&
            sheet_.text(value) != sheet_.text(own.value)) {
          sheet_.add_caveat(
              column,
              fmt::format("{}: {} is {} on the node {} but {} on its edge; the edge's value counts",
                          sheet_.place(row), in_quotes(graph_.keys[key]),
                          in_quotes(sheet_.text(own.value)), in_quotes(sheet_.text(node.name)),
                          in_quotes(sheet_.text(value))));
        }
      }
      sheet_.set(row, column, value);
    }
    for (const Graph::Attribute& own : node.attributes) own_[own.key] = {};
  }

 private:
  std::size_t column_for(const std::string& key) {
    return sheet_.column_for(same_word(key, "id") ? key + " attribute" : key);
  }

  /// Drawings often hold a length as an edge's label, so that keeps its name where the constraint
  /// reads it and no node has one.
  std::size_t edge_column(std::uint32_t key, const ReadOptions& options) {
    auto& column = of_edges_[key];
    if (column) return *column;
    const std::string& name = graph_.keys[key];
    const bool names_nodes = is_one_of(name, {"label", "name", "shared name"}) &&
                             (of_nodes_[key] || !options.reads(name));
    const bool is_apart =
        names_nodes || (same_word(name, trim(options.id_header)) && !same_word(name, "id"));
    column = column_for(is_apart ? "edge " + name : name);
    return *column;
  }

  const Graph& graph_;
  Sheet& sheet_;
  std::vector<std::optional<std::size_t>> of_nodes_;  // each of these is by key
  std::vector<std::optional<std::size_t>> of_edges_;
  Graph::Attributes own_;
};

/// A node with no label is drawn with its name.
std::size_t id_column_of(Graph& graph, const ReadOptions& options) {
  Sheet& sheet = graph.sheet;
  if (!same_word(trim(options.id_header), "label")) return sheet.require("id", options.id_header);
  const auto found = sheet.find(options.id_header);
  const std::size_t labels = found ? *found : sheet.add_column("label");
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.cell(row, labels).empty()) sheet.set(row, labels, graph.nodes[row].name);
  }
  return labels;
}

}  // namespace

std::uint32_t Graph::key_for(const std::string& name) {
  const auto [entry, is_new] = key_indices.try_emplace(name, keys.size());
  if (is_new) keys.push_back(name);
  return entry->second;
}

EdgesUp edges_up(const Graph& graph, std::optional<Vertex> root, const IdOf& id_of) {
  refuse_self_loops(graph);
  if (root) return lead_away_from(*root, graph);
  if (!graph.is_directed && !graph.edges.empty()) {
    throw InputError(fmt::format("{}: the graph is undirected; name its root, as in --root {}",
                                 graph.sheet.file(), as_argument(id_of(0))));
  }
  return follow_directions(graph, id_of);
}

Draft graph_to_draft(Graph graph, const ReadOptions& options) {
  Sheet& sheet = graph.sheet;
  if (graph.nodes.empty()) throw InputError(sheet.file() + ": the graph is empty");
  AttributeColumns columns(graph);
  columns.add_nodes();
  const std::size_t ids = id_column_of(graph, options);

  const EdgesUp up = edges_up(
      graph, options.root ? std::optional(find_root(sheet, ids, *options.root)) : std::nullopt,
      [&](Vertex v) { return sheet.cell(static_cast<std::size_t>(v), ids); });
  std::vector<Vertex> parents;
  for (std::size_t row = 0; row < up.size(); ++row) {
    parents.push_back(up[row] ? other_end(*up[row], static_cast<Vertex>(row)) : -1);
    if (up[row]) columns.add_edge(row, *up[row], options);
  }
  IdIndex::of_all_rows(sheet, ids);  // refuses empty and repeated ids
  return {std::move(sheet), ids, std::move(parents)};
}

}  // namespace tka::formats
