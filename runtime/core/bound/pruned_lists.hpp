#pragma once

#include <optional>
#include <span>

#include "core/bound/pricer.hpp"
#include "core/lists/merger.hpp"

namespace tka::detail {

inline constexpr std::size_t no_beam = SIZE_MAX;

struct ListResult {
  std::optional<Point> best;
  bool proven;  ///< no list was cut down to the beam
};

/// The best answer in the pricer's graph that earns at least `aim`, by Pareto lists.
///
/// A point is dropped as soon as any of the prices shows that it cannot reach the aim. A list that
/// is still much longer than `beam` is cut down to about that, mostly to what the prices value.
/// Where two such lists meet they try beam^2 weights, which usually finds an answer at the bound
/// long before whole lists would.
ListResult best_by_pruned_lists(Pricer& pricer, std::span<const Prices> multipliers,
                                std::int64_t aim, bool exact, std::size_t beam, Trails& trails,
                                Allowance& allowance);

/// The undominated answers above `min_weight` that are worth at least `min_worth` at the prices,
/// after a richest of the rest. There may be others among them.
Vector<Point> answers_by_pruned_lists(Pricer& pricer, const Prices& prices, double min_worth,
                                      std::int64_t min_weight, Trails& trails,
                                      Allowance& allowance);

/// The true amounts behind a graph whose weights were rounded down, and its profits up, to `unit`.
struct WideEdges {
  Vector<WideSums> sums;
  Wide capacity;
  WideSums unit;
};

/// The same with no beam, on the true amounts. The result may fall just short of the true aim.
std::optional<BasicPoint<Wide>> best_by_wide_lists(Pricer& pricer,
                                                   std::span<const Prices> multipliers,
                                                   std::int64_t rounded_aim, bool exact,
                                                   const WideEdges& edges, Trails& trails,
                                                   Allowance& allowance);

}  // namespace tka::detail
