#pragma once

#include <optional>
#include <span>

#include "core/graph/graph.hpp"

namespace tka::detail {

/// How much each item can use, and may use, of each tracked resource. Those resources are the
/// *coordinates* of a label, and the weight is coordinate 0. Those that a register pays into are
/// left out. It takes a pass up and a pass down.
struct Ranges {
  struct Range {
    std::int64_t min;
    std::int64_t max;             ///< at most its rating
    std::int64_t max_fitting;     ///< more than this fits in no answer
    std::int64_t always_fitting;  ///< up to this fits in every answer
  };

  Vector<std::int32_t> resources;    ///< by coordinate
  Vector<std::int32_t> coordinates;  ///< by resource; -1 if it is not tracked
  Vector<Range> ranges;
  Vector<std::int64_t> own;  ///< by edge, then coordinate

  std::size_t width() const { return resources.size(); }
  std::span<const Range> of(Item item) const { return {ranges.data() + item * width(), width()}; }
  /// What an edge itself uses, by coordinate.
  const std::int64_t* own_uses(EdgeId edge) const { return own.data() + edge * width(); }
};

/// Items times resources: a quarter of a gigabyte.
inline constexpr std::size_t max_ranges = 8'000'000;

Vector<std::int32_t> tracked_resources(const Graph& graph);
double bytes_for_ranges(const Graph& graph, std::size_t resources);

/// None where the items times the side resources are too many.
std::optional<Ranges> ranges_of(const Graph& graph, Allowance& allowance);

/// Of just some resources, and without `always_fitting`. It reuses the storage of `all`.
void find_fitting_ranges(const Graph& graph, std::span<const std::int32_t> resources, Ranges& all,
                         Allowance& allowance);

}  // namespace tka::detail
