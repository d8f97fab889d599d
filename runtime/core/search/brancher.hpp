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

  /// On whether a vertex is in a set, which pseudo-costs pick. For a search that `may_decompose`,
  /// it may instead be on which of two penalties gets half of their room. The children are priced.
  Children branch(const SearchNode& node, Pricer& pricer, bool may_decompose);

  /// On the node's bisection.
  Children bisect(const SearchNode& node, Pricer& pricer);

  PseudoCosts& pseudo_costs() { return pseudo_costs_; }

 private:
  Children split(const SearchNode& node, Pricer& pricer, const Marks& edges);
  void price_branches(const SearchNode& node, Children& children);
  Children on_any_edge(const SearchNode& node, Pricer& pricer);
  Children on_a_vertex(const SearchNode& node, Pricer& pricer, const Fractional& variable);
  Children on_a_room(const SearchNode& node, Pricer& pricer, const SharedRoom& room);
  double score_for(const Fractional& variable) const;
  std::optional<SharedRoom> room_to_branch_on(const SearchNode& node, double score_to_beat) const;
  Real gap_of(const SearchNode& node) const;

  CoreSolver solver_;
  Bounder& bounder_;
  PseudoCosts pseudo_costs_;
};

}  // namespace tka::detail
