#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/draft.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

/// What DOT and GraphML have in common, before it is known to be a forest. Text is stored once, so
/// a default costs the same for each node whatever its length.
struct Graph {
  using Text = Sheet::Slice;
  struct Attribute {
    std::uint32_t key = 0;
    Text value{};
    bool is_default = false;
  };
  /// Of two with one key, the later counts.
  using Attributes = std::vector<Attribute>;
  struct Node {
    Text name;
    std::uint32_t line = 0;
    Attributes attributes{};
  };
  struct Edge {
    Vertex from = 0;
    Vertex to = 0;
    std::uint32_t line = 0;  ///< 0 if the graph is not from a file
    Attributes attributes{};
  };

  explicit Graph(const std::string& file) : sheet(file) {}
  /// The index of this name in `keys`, where it is added if it is new.
  std::uint32_t key_for(const std::string& name);

  Sheet sheet;  ///< holds the text, and no rows yet
  std::vector<std::string> keys;
  std::unordered_map<std::string, std::uint32_t> key_indices;
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  bool is_directed = true;
};

/// For each node, the edge from its parent, or null.
using EdgesUp = std::vector<const Graph::Edge*>;
/// What --root would call a node.
using IdOf = std::function<std::string_view(Vertex)>;

/// Edges lead away from the root if one is given, and else from parent to child. Throws InputError
/// where that gives a node two parents, or an edge no direction.
EdgesUp edges_up(const Graph& graph, std::optional<Vertex> root, const IdOf& id_of);

/// A row for each node, which also takes the attributes of the edge from its parent. With --root,
/// edges lead away from that node, whatever their direction. An edge never renames a node: its
/// label or name goes to a column such as `edge label`.
Draft graph_to_draft(Graph graph, const ReadOptions& options);

}  // namespace tka::formats
