#pragma once

#include "core/bound/graph.hpp"

namespace tka::detail {

/// The top of a graph, as far down as its items hold over half of all decisions.
///
/// Lists of what is outside an item come down the spine, and lists of what is inside go up to its
/// ends. There the two meet, each with about the square root of the points of one whole list.
struct Spine {
  explicit Spine(const Graph& graph);

  /// The operand of an edge that has more derivations, and the other.
  Item larger(const Edge& edge) const { return bits[edge.a] >= bits[edge.b] ? edge.a : edge.b; }
  Item smaller(const Edge& edge) const { return bits[edge.a] >= bits[edge.b] ? edge.b : edge.a; }

  Vector<float>
      bits;     ///< by item: the logarithm of the number of its derivations, or a little more
  Marks holds;  ///< by item. All that use such an item are such too, and it is their larger
  Vector<std::uint32_t> edges;  ///< of those items, by falling larger operand
};

}  // namespace tka::detail
