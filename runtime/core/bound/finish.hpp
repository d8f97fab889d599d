#pragma once

#include <functional>

#include "core/bound/relaxation.hpp"

namespace tka::detail {

/// The end of a search, once pruning has stalled: lists with ever wider beams, each of which may
/// find a better answer to prune with, and a price on members where the first beams fall short.
class Finisher {
 public:
  /// Looks for a better answer among the edges that tie at a subproblem's multipliers.
  using SearchTies = std::function<void(Subproblem&, Pricer&, const Dual&)>;

  Finisher(Relaxation& relaxation, SearchTies search_ties)
      : relaxation_(relaxation), search_ties_(std::move(search_ties)) {}

  /// Within a core only a good answer is wanted, not a proof, so it gives up sooner there.
  void finish(Subproblem& subproblem, bool in_core);

 private:
  void prune(Subproblem& subproblem);
  bool try_lists(Subproblem& subproblem, double work);
  void tighten_by_members(Subproblem& subproblem);

  Relaxation& relaxation_;
  SearchTies search_ties_;
  bool members_matter_ = false;  // pricing them has closed most of a gap
};

}  // namespace tka::detail
