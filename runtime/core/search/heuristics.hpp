#pragma once

#include "core/relax/dual.hpp"
#include "core/search/core_solver.hpp"

// Primal heuristics. They offer answers and never move a bound, so none can make a result wrong.

namespace tka::detail {

/// Beam search on cores, within its share of the work. Each beam that had to drop labels makes the
/// next one wider, and its core larger.
class Beams {
 public:
  /// The core has at least the edges whose reduced cost is within `gap`.
  void run(CoreSolver& solver, Pricer& pricer, Real gap, const Prices& uncut_prices);

 private:
  double work_ = 0;
  std::size_t truncated_ = 0;
};

/// Whether so many edges tie that the reduced costs cannot tell a core from the rest.
bool needs_perturbation(Pricer& pricer, const Dual& dual);

/// Runs beams on ever larger cores of a perturbed relaxation, until an answer meets `bound`.
void break_ties(CoreSolver& solver, const Graph& graph, Real bound, const Prices& uncut_prices);

}  // namespace tka::detail
