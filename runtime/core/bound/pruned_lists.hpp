#pragma once

#include <optional>
#include <span>

#include "core/bound/pricer.hpp"
#include "core/lists/merger.hpp"

namespace tka::detail {

struct ListResult {
  std::optional<Point> best;
  bool proven;  ///< no list was cut down to the beam
};

/// The best answer in the pricer's graph that earns at least `aim`, by lists of undominated points.
///
/// A point is dropped as soon as any of the prices shows that it cannot reach the aim. A list that
/// is still much longer than `beam` is cut down to about that, mostly to what the prices value.
/// Merging two such lists tries beam^2 weights, which usually finds an answer at the bound long
/// before whole lists would.
ListResult best_by_pruned_lists(Pricer& pricer, std::span<const Prices> cuts, std::int64_t aim,
                                bool exact, std::size_t beam, Trails& trails, Allowance& allowance);

}  // namespace tka::detail
