#pragma once

#include <optional>

#include "core/bound/dual.hpp"
#include "core/bound/subproblem.hpp"

namespace tka::detail {

/// What a search is to find.
struct SearchTerms {
  std::int64_t capacity = 0;
  bool exact = false;
  Magnitudes magnitudes{};
  double epsilon = 0;  ///< an answer this near the bound will do
  bool may_price_members = true;

  static SearchTerms of(const Instance& instance, double epsilon = 0) {
    return {instance.capacity, instance.exact, magnitudes_of(instance), epsilon};
  }
};

/// An answer whose sets are not yet written out: that costs more than finding it did.
struct PackedAnswer {
  Sums sums;
  Vector<Trail> trails;
};

/// The Lagrangian relaxation of the capacity, for the subproblems of one search: it bounds them,
/// prunes them, and keeps the best derivation that fits of all that it meets.
class Relaxation {
 public:
  Relaxation(const SearchTerms& terms, Trails& trails, Allowance& allowance)
      : terms_(terms), trails_(trails), allowance_(allowance) {}

  const SearchTerms& terms() const { return terms_; }
  Trails& trails() const { return trails_; }
  Allowance& allowance() const { return allowance_; }
  Pricer pricer_for(const Graph& graph) const {
    return {graph, terms_.capacity, terms_.magnitudes, allowance_};
  }

  const std::optional<PackedAnswer>& best() const { return best_; }
  void take(PackedAnswer better) { best_ = std::move(better); }
  /// Keeps a derivation of `graph` if it fits and is the best so far.
  OnDerivation offering_from(const Graph& graph);
  /// The least profit that would be news.
  std::int64_t aim() const {
    return best_ ? std::min(best_->sums.profit, infinity - 1) + 1 : minus_infinity;
  }
  /// Whether the best answer is all that is wanted of a subproblem.
  bool settles(const Subproblem& subproblem) const;

  /// Lowers a subproblem's upper bound as far as the price of weight can. None if that settles it.
  std::optional<Dual> bound(Subproblem& subproblem, Pricer& pricer);
  void bound(Subproblem& subproblem);

  /// The subproblem's graph without the edges whose reduced cost puts the aim out of reach.
  Graph pruned(const Subproblem& subproblem, Pricer& pricer);
  Subproblem part_of(const Subproblem& subproblem, Marks keep);

 private:
  std::optional<Bracket> bracket(Subproblem& subproblem, Pricer& pricer);

  SearchTerms terms_;
  Trails& trails_;
  Allowance& allowance_;
  std::optional<PackedAnswer> best_;
};

}  // namespace tka::detail
