#include <algorithm>
#include <utility>

#include "core/tree/shape.hpp"

namespace tka::detail {
namespace {

CurriedNode node_of(Vertex vertex, Node first, bool heavy_is_left, bool is_whole) {
  return {first, static_cast<std::uint32_t>(vertex) & ((1U << 30) - 1), heavy_is_left, is_whole};
}

Vertex parent_or_top(const Shape& shape, Vertex vertex) {
  return shape.parents()[vertex] < 0 ? shape.top() : shape.parents()[vertex];
}

}  // namespace

// Subtree sizes fix every node's place, so nothing recurses.
Curried::Curried(const Shape& shape, bool keep_order) {
  {
    const CachedBlocks none(nullptr);  // they outlive the solve, and must not keep a slab
    nodes_.resize(2 * static_cast<std::size_t>(shape.top()) + 1);
  }
  keep_order ? lay_out_in_order(shape) : lay_out_largest_first(shape);
}

// Each vertex lays out its own steps, last child first, in the range that its parent left for it.
void Curried::lay_out_in_order(const Shape& shape) {
  struct Extent {
    Node vertices = 1;
    Node first = 0;
  };
  Vector<Extent> extents(static_cast<std::size_t>(shape.top()) + 1);
  for (std::size_t i = shape.top_down().size(); i-- > 0;) {
    const Vertex v = shape.top_down()[i];
    extents[parent_or_top(shape, v)].vertices += extents[v].vertices;
  }
  const auto lay_out = [&](Vertex v) {
    auto [vertices, first] = extents[v];
    bool is_whole = true;
    for (auto children = shape.children(v); !children.empty();
         children = children.first(children.size() - 1)) {
      const Node right = extents[children.back()].vertices;
      const Node left = vertices - right;
      const bool heavy_is_left = left > 1 && left >= right;
      nodes_[first + 2 * vertices - 2] =
          node_of(v, first, heavy_is_left, std::exchange(is_whole, false));
      extents[children.back()].first = heavy_is_left ? first + 2 * left - 1 : first;
      if (!heavy_is_left) first += 2 * right - 1;
      vertices = left;
    }
    nodes_[first] = node_of(v, first, false, is_whole);
  };
  lay_out(shape.top());
  for (const Vertex v : shape.top_down()) lay_out(v);
}

// Here every vertex's range is its largest child, itself and a step, and then each other child and
// a step. So a child finds its own place, with no loop over children, whose length is
// unpredictable.
void Curried::lay_out_largest_first(const Shape& shape) {
  // Parents lie anywhere, so each one's extent is fetched early, and then its next nodes.
  constexpr std::size_t ahead = 16;
  struct Extent {
    Node vertices = 1;
    Node largest = 0;  // of its children, until that one has its place
    Node first = 0;
    Node next = 0;  // for a child
  };
  Vector<Extent> extents(static_cast<std::size_t>(shape.top()) + 1);
  for (std::size_t i = shape.top_down().size(); i-- > 0;) {
    __builtin_prefetch(&extents[parent_or_top(shape, shape.top_down()[i - std::min(i, ahead)])], 1);
    const Vertex v = shape.top_down()[i];
    Extent& above = extents[parent_or_top(shape, v)];
    above.vertices += extents[v].vertices;
    above.largest = std::max(above.largest, extents[v].vertices);
  }
  const auto place_leaf = [&](Vertex v, Node first) {
    Extent& own = extents[v];
    const Node leaf = first + std::max(2 * own.largest - 1, 0);
    nodes_[leaf] = node_of(v, leaf, false, own.vertices == 1);
    own.first = first;
    own.next = leaf + 2;
  };
  place_leaf(shape.top(), 0);
  const std::span<const Vertex> top_down = shape.top_down();
  for (std::size_t i = 0; i < top_down.size(); ++i) {
    const auto above_at = [&](std::size_t later) {
      return &extents[parent_or_top(shape, top_down[std::min(later, top_down.size() - 1)])];
    };
    __builtin_prefetch(above_at(i + 2 * ahead), 1);
    __builtin_prefetch(nodes_.data() + std::min(above_at(i + ahead)->next, root()), 1);
    const Vertex v = top_down[i];
    const Vertex parent = parent_or_top(shape, v);
    Extent& above = extents[parent];
    const Node span = 2 * extents[v].vertices;
    const Node is_light = extents[v].vertices != above.largest ? 1 : 0;
    const Node first = above.first + is_light * (above.next - above.first);
    const Node step = first + span - is_light;
    above.next += is_light * span;
    above.largest *= is_light;
    nodes_[step] =
        node_of(parent, above.first, is_light != 0, step == above.first + 2 * above.vertices - 2);
    place_leaf(v, first);
  }
}

std::size_t Curried::lower_half(std::span<const Node> steps) const {
  const Node middle = (leaves(heavy(steps.front())) + leaves(steps.back())) / 2;
  std::size_t lower = 1;
  while (lower + 1 < steps.size() && leaves(steps[lower]) <= middle) ++lower;
  return lower;
}

Vector<Node> Curried::heavy_path(Node top) const {
  Vector<Node> path{top};
  while (!is_leaf(path.back())) path.push_back(heavy(path.back()));
  std::ranges::reverse(path);
  return path;
}

}  // namespace tka::detail
