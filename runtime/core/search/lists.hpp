#pragma once

#include <optional>

#include "core/labels/label.hpp"
#include "core/relax/pricer.hpp"

// The labelling algorithm on a graph: a Pareto list for each item, from those of its operands. A
// label is dropped as soon as the Lagrangian bound on the rest of its answer puts the level out of
// reach. The time is that of the merges, so it is exponential in the gap at worst.

namespace tka::detail {

struct ListOptions {
  Real level = no_profit;        ///< only answers that earn this much matter
  std::size_t width = SIZE_MAX;  ///< the most labels of a list
  std::size_t beam = 0;          ///< the most once a list has had to be cut; 0 gives up then
  /// If set, lighter answers are wanted down to this weight, even where a richer one fits. The
  /// level is then of their Lagrangian value, at prices of weight no lower than `min_weight_price`.
  std::optional<std::int64_t> min_weight{};
  double min_weight_price = 0;
  /// If not 0, lists with one resource keep just the label of the best Lagrangian value in each
  /// range of this much weight. Any answer may then be missing.
  std::int64_t bucket_width = 0;
  const Prices* other_prices = nullptr;  ///< a second bound, with no price for members
  /// If not 0, so many of the best answers are wanted, and no label dominates another.
  std::size_t ranks = 0;
};

struct ListResult {
  struct Answer {
    std::int64_t weight;
    Real profit;
    Trail trail;
  };

  Vector<Answer> answers;      ///< they fit; by rising weight, or with `ranks` by falling profit
  bool was_truncated = false;  ///< some that matter may be missing
  Real rounding = 0;           ///< the most by which a stated profit exceeds the true one
};

/// The best answer, or with `min_weight` the undominated ones, at the graph's own prices. The graph
/// has no registers. For the best, lists of what is outside an item also come down from the root,
/// and the two sides meet in the middle (Horowitz and Sahni, 1974), each with about the square root
/// of the labels.
ListResult answers_by_lists(Pricer& pricer, const ListOptions& options, Trails& trails);

/// The graph in which each rated item whose list is within the width has just that list as its
/// edges. Its cap then needs no price, and leaves no gap. None if real profits would be rounded by
/// more than `max_rounding`.
std::optional<Graph> with_subtree_lists(Pricer& pricer, const ListOptions& options,
                                        Real max_rounding, Trails& trails);

}  // namespace tka::detail
