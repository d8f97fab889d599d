#pragma once

#include <optional>
#include <span>

#include "core/bound/pricer.hpp"
#include "core/lists/merger.hpp"

namespace tka::detail {

/// The best answer in the pricer's graph that earns at least `aim`, by lists of undominated points. A
/// point is dropped as soon as any of the prices shows that it cannot reach the aim.
std::optional<Point> best_by_pruned_lists(Pricer& pricer, std::span<const Prices> cuts,
                                          std::int64_t aim, bool exact, Trails& trails,
                                          Allowance& allowance);

}  // namespace tka::detail
