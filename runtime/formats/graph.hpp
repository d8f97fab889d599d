#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/draft.hpp"

namespace tka::formats {

/// What DOT and GraphML have in common, before it is known to be a forest.
struct Graph {
  struct Attribute {
    std::string key;
    std::string value;
    bool is_default = false;
  };
  struct Node {
    std::string name;
    std::uint32_t line = 0;
    std::vector<Attribute> attributes{};
  };
  struct Edge {
    Vertex from = 0;
    Vertex to = 0;
    std::uint32_t line = 0;
    std::vector<Attribute> attributes{};
  };

  std::vector<Node> nodes;
  std::vector<Edge> edges;
  bool is_directed = true;
};

/// A row for each node, which also takes the attributes of the edge from its parent. With --root,
/// edges lead away from that node, whatever their direction.
Draft graph_to_draft(const Graph& graph, const std::string& file, const ReadOptions& options);

}  // namespace tka::formats
