#include "core/bound/graph.hpp"

#include <algorithm>

#include "core/bound/graph_builder.hpp"

namespace tka::detail {

Graph restricted(const Graph& graph, Marks keep, std::int64_t capacity, Trails& trails,
                 Allowance& allowance) {
  allowance.spend(15 * graph.size());
  Marks used(graph.items());
  used.back() = 1;
  std::size_t kept = 0;
  for (std::size_t i = keep.size(); i-- > 0;) {
    const Edge& edge = graph.edges[i];
    keep[i] = static_cast<char>(keep[i] & used[edge.result]);
    used[edge.a] = static_cast<char>(used[edge.a] | keep[i]);
    used[edge.b] = static_cast<char>(used[edge.b] | keep[i]);
    kept += static_cast<std::size_t>(keep[i]);
  }

  GraphBuilder builder(capacity, kept, trails, allowance.context());
  Vector<Part> parts(graph.items());
  parts[0] = nothing_chosen;
  Item open = 0;
  for (std::size_t i = 0; i < keep.size(); ++i) {
    if (keep[i] == 0) continue;
    const Edge& edge = graph.edges[i];
    if (edge.result != open && open != 0) parts[open] = builder.close();
    open = edge.result;
    builder.add(edge, parts[edge.a], parts[edge.b]);
  }
  return builder.finish();
}

WeightRanges weight_ranges(const Graph& graph, Allowance& allowance) {
  allowance.spend(10 * graph.size());
  constexpr WeightRange unused{infinity, 0};
  WeightRanges ranges{Vector<WeightRange>(graph.items(), unused),
                      Vector<WeightRange>(graph.items(), unused)};
  auto& [inside, outside] = ranges;
  const auto widen = [](WeightRange& range, const WeightRange& a, const WeightRange& b,
                        const Edge& edge) {
    range.min = std::min(range.min, saturating_add(saturating_add(a.min, b.min), edge.weight));
    range.max = std::max(range.max, saturating_add(saturating_add(a.max, b.max), edge.weight));
  };
  inside.front() = {};
  for (const Edge& edge : graph.edges)
    widen(inside[edge.result], inside[edge.a], inside[edge.b], edge);
  outside.back() = {};
  for (std::size_t i = graph.edges.size(); i-- > 0;) {
    const Edge& edge = graph.edges[i];
    if (outside[edge.result].min > outside[edge.result].max) continue;
    widen(outside[edge.a], outside[edge.result], inside[edge.b], edge);
    widen(outside[edge.b], outside[edge.result], inside[edge.a], edge);
  }
  return ranges;
}

}  // namespace tka::detail
