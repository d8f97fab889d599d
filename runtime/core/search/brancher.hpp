#pragma once

#include "core/search/bounder.hpp"

namespace tka::detail {

/// Splits the nodes of one search. The children lack the edges that cannot reach the cutoff, by the
/// pricer's latest prices, and the more promising comes last.
class Brancher {
 public:
  using Children = std::array<SearchNode, 2>;

  Brancher(const CoreSolver& solver, Bounder& bounder) : solver_(solver), bounder_(bounder) {}

  /// On whether a vertex is in a set, by reliability branching (Achterberg, Koch and Martin, 2005):
  /// pseudo-costs rank the variables, and within a share of the work the first few are tried out.
  /// The children are priced.
  Children branch(const SearchNode& node, Pricer& pricer);

  /// On the node's bisection.
  Children bisect(const SearchNode& node, Pricer& pricer);

 private:
  Marks edges_wanted(const SearchNode& node, Pricer& pricer) const;
  Children split(const SearchNode& node, const Marks& wanted, const Marks& edges);
  Children split_and_price(const SearchNode& node, const Marks& wanted, const Marks& edges);
  Children on_any_edge(const SearchNode& node, Pricer& pricer);
  Real gap_of(const SearchNode& node) const;

  CoreSolver solver_;
  Bounder& bounder_;
  PseudoCosts pseudo_costs_;
  double work_for_trials_ = 0;
};

}  // namespace tka::detail
