#pragma once

#include <optional>

#include "core/model/incumbent.hpp"
#include "core/relax/decomposition.hpp"
#include "core/search/branch.hpp"

namespace tka::detail {

/// The answers of a graph that earn at least `floor`. None that is looked for earns over `bound`.
struct SearchNode {
  Graph graph;
  Real floor;
  Real bound;
  std::size_t width = 0;  ///< of its lists; 0 for the first
  Prices uncut_prices{};  ///< those before a cardinality cut, if it has one
  bool is_root = false;
  bool has_tried_cut = false;
  bool has_broken_ties = false;
  /// Whether it has yet to try other prices than its dual's, as a root or an expansion does, and a
  /// node that has just narrowed.
  bool may_reprice = false;
  /// Whether the branching that made it has left two penalties little room to share. That was for
  /// the sake of a decomposition, which therefore need not prove its worth.
  bool has_just_narrowed = false;
  /// Whether it came from branching on a variable or a room. See Search for what that changes.
  bool is_branch = false;
  Real parent_gap = 0;  ///< of a branch: about how far its parent's bound had yet to fall
  /// If it is bounded by decomposition: the prices of the copies, at first its parent's.
  Vector<CopyPrice> copy_prices{};

  // Set by pricing.
  bool is_priced = false;
  Real dual_bound = 0;
  bool has_idle_dual = false;  ///< see `is_idle`; branching does not set it
  double members = 0;          ///< in the mix
  Vector<Fractional> variables{};
  Vector<float> flows{};  ///< of the mix, by edge, unless it is a branch
  std::optional<Bisection> bisection{};
  bool bisects = false;  ///< by that, in place of any lists

  // Of its levels.
  Real gap = 0;  ///< of the next core
  double work_of_last_core = 0;
  double handed_over_at = -1;  ///< the work spent when its last core became a node

  /// A part of this one, which has yet to be priced.
  SearchNode child(Graph part, Real own_floor) const {
    return {.graph = std::move(part),
            .floor = own_floor,
            .bound = bound,
            .width = width,
            .uncut_prices = uncut_prices,
            .has_tried_cut = !uncut_prices.empty(),
            .has_broken_ties = has_broken_ties};
  }

  /// The least profit that is still looked for in it.
  Real cutoff(const Incumbent& incumbent) const { return std::max(incumbent.cutoff(), floor); }
  bool is_pruned(const Incumbent& incumbent) const {
    return graph.empty() || bound < cutoff(incumbent);
  }
};

}  // namespace tka::detail
