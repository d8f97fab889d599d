#pragma once

#include "core/search/bounder.hpp"

namespace tka::detail {

/// Splits the nodes of one search. The children lack the edges that cannot reach the cutoff, by the
/// pricer's latest prices, and the more promising comes last.
class Brancher {
 public:
  using Children = std::array<SearchNode, 2>;

  Brancher(const CoreSolver& solver, Bounder& bounder) : solver_(solver), bounder_(bounder) {}
  /// With what another has learnt.
  Brancher(const CoreSolver& solver, Bounder& bounder, const Brancher& other)
      : solver_(solver), bounder_(bounder), pseudo_costs_(other.pseudo_costs_) {}

  /// On whether a vertex is in a set, which pseudo-costs pick. The children are priced.
  Children branch(const SearchNode& node, Pricer& pricer);

  /// On the node's bisection.
  Children bisect(const SearchNode& node, Pricer& pricer);

  PseudoCosts& pseudo_costs() { return pseudo_costs_; }

 private:
  Children split(const SearchNode& node, Pricer& pricer, const Marks& edges);
  Children split_and_price(const SearchNode& node, Pricer& pricer, const Marks& edges);
  Children on_any_edge(const SearchNode& node, Pricer& pricer);
  Real gap_of(const SearchNode& node) const;

  CoreSolver solver_;
  Bounder& bounder_;
  PseudoCosts pseudo_costs_;
};

}  // namespace tka::detail
