#pragma once

#include <optional>
#include <vector>

#include "core/limits/graph.hpp"

namespace tka::detail::limits {

/// How much each item can use, and may use, of each resource that may bind. Those resources are the
/// *coordinates*, numbered from 0.
struct Ranges {
  struct Range {
    std::int64_t min;
    std::int64_t max;   ///< at most its rating
    std::int64_t room;  ///< more than this fits in no answer
    std::int64_t safe;  ///< up to this fits in every answer
  };

  std::vector<std::int32_t> resources;    ///< by coordinate
  std::vector<std::int32_t> coordinates;  ///< by resource
  Vector<Range> ranges;

  std::size_t width() const { return resources.size(); }
  std::span<const Range> of(Item item) const { return {ranges.data() + item * width(), width()}; }
  /// Sets the `min` and `max` of an edge with its operands.
  void sum_edge(const Graph& graph, EdgeId edge, std::span<Range> sums) const;
};

/// None where the items times the resources are too many.
std::optional<Ranges> ranges_of(const Graph& graph, Allowance& allowance);

/// The graph without the edges that cannot fit, and without the limits and caps that cannot bind.
/// With `keeps_weight`, the budget's uses stay in any case.
Graph simplified(Graph graph, bool keeps_weight, Trails& trails, Allowance& allowance);

}  // namespace tka::detail::limits
