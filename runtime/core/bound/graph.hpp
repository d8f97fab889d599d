#pragma once

#include <cstdint>
#include <optional>

#include "core/control/allowance.hpp"
#include "core/lists/trails.hpp"

namespace tka::detail {

/// A node of the curried tree in one state and layer. Item 0 is the empty choice.
using Item = std::uint32_t;

/// One way to derive an item: from two others, and some vertices that are decided on the spot.
struct Edge {
  Item result;
  Item a;
  Item b;
  Trail trail;
  std::int64_t weight;
  std::int64_t profit;
  std::int32_t members;  ///< of those vertices
};

/// The runs of the automaton on the tree, as a hypergraph: an answer is a derivation of the last
/// item.
///
/// Edges are sorted by result, and operands come before results. An item with no alternatives is
/// folded into the edges that use it, so the size follows the decisions still open, not the tree.
struct Graph {
  Vector<Edge> edges;

  bool empty() const { return edges.empty(); }
  Item root() const { return edges.back().result; }
  std::size_t items() const { return std::size_t{root()} + 1; }
  double size() const { return static_cast<double>(edges.size()); }
};

inline constexpr std::uint32_t no_edge = UINT32_MAX;

/// Prices under which a count and the capacity were both dropped. Of a node's ways into one state,
/// those that are worth over `gap` less than the best are then of no use, whatever they count. That
/// leaves a few values of a large counter.
struct LayerTest {
  double per_weight = 0;
  double per_counted = 0;
  double gap = 0;
};

struct GraphOptions {
  const Marks* allowed = nullptr;  ///< by option; none allows all
  /// If given, it gets the sets of the vertices that have one option, and the trails leave them
  /// out.
  Vector<Sets>* decided = nullptr;
  /// If given, every option of a vertex that has several keeps an edge of its own. The index of
  /// each option's edge, or `no_edge`, goes here.
  Vector<std::uint32_t>* option_edges = nullptr;
  std::optional<LayerTest> layer_test{};
};

Graph build_graph(const Instance& instance, Trails& trails, Allowance& allowance,
                  const GraphOptions& options = {});

/// The graph of the derivations that use only the edges marked in `keep`.
Graph restricted(const Graph& graph, Marks keep, std::int64_t capacity, Trails& trails,
                 Allowance& allowance);

/// For each item, the least and the greatest weight that the rest of an answer through it has.
/// Sums saturate.
struct WeightRange {
  std::int64_t min = 0;
  std::int64_t max = 0;
};
struct WeightRanges {
  Vector<WeightRange> inside;
  Vector<WeightRange> outside;  ///< `min` is above `max` for an item that no answer uses

  std::int64_t lightest_through(const Edge& edge) const {
    return saturating_add(saturating_add(outside[edge.result].min, edge.weight),
                          saturating_add(inside[edge.a].min, inside[edge.b].min));
  }
};
WeightRanges weight_ranges(const Graph& graph, Allowance& allowance);

}  // namespace tka::detail
