#include <algorithm>

#include "core/tree/shape.hpp"

namespace tka::detail {

// Subtree sizes fix every node's place, so each vertex lays out its own steps, last child first,
// within the range that its parent left for it. Nothing recurses.
Curried::Curried(const Shape& shape, bool keep_order) {
  struct Extent {
    Node vertices = 1;
    Node first = 0;
  };
  const Vertex top = shape.top();
  BigVector<Extent> extents(static_cast<std::size_t>(top) + 1);
  for (std::size_t i = shape.top_down().size(); i-- > 0;) {
    const Vertex v = shape.top_down()[i];
    const Vertex parent = shape.parents()[v];
    extents[parent < 0 ? top : parent].vertices += extents[v].vertices;
  }
  nodes_.resize(2 * static_cast<std::size_t>(top) + 1);

  std::vector<Vertex> children;
  const auto lay_out = [&](Vertex v) {
    const auto listed = shape.children(v);
    children.assign(listed.begin(), listed.end());
    if (!keep_order && children.size() > 1) {
      const auto largest =
          std::ranges::max_element(children, {}, [&](Vertex c) { return extents[c].vertices; });
      std::rotate(children.begin(), largest, largest + 1);
    }
    auto [vertices, first] = extents[v];
    bool is_whole = true;
    const auto place = [&](Node node, Node from, bool heavy_is_left) {
      nodes_[node] = {from, static_cast<std::uint32_t>(v) & ((1U << 30) - 1), heavy_is_left,
                      is_whole};
      is_whole = false;
    };
    for (; !children.empty(); children.pop_back()) {
      const Vertex child = children.back();
      const Node right = extents[child].vertices;
      const Node left = vertices - right;
      const bool heavy_is_left = left > 1 && left >= right;
      place(first + 2 * vertices - 2, first, heavy_is_left);
      extents[child].first = heavy_is_left ? first + 2 * left - 1 : first;
      if (!heavy_is_left) first += 2 * right - 1;
      vertices = left;
    }
    place(first, first, false);
  };
  lay_out(top);
  for (const Vertex v : shape.top_down()) lay_out(v);
}

std::vector<Node> Curried::heavy_path(Node top) const {
  std::vector<Node> path{top};
  while (!is_leaf(path.back())) path.push_back(heavy(path.back()));
  std::ranges::reverse(path);
  return path;
}

}  // namespace tka::detail
