#pragma once

#include "core/relax/dual.hpp"
#include "core/search/core_solver.hpp"

// A primal heuristic for profits that tie. It offers answers and never moves a bound.

namespace tka::detail {

/// Whether so many edges tie that the reduced costs cannot tell a core from the rest.
bool needs_perturbation(Pricer& pricer, const Dual& dual);

/// Runs beams on ever larger cores of a perturbed relaxation, until an answer meets `bound`.
void break_ties(CoreSolver& solver, const Graph& graph, Real bound, const Prices& uncut_prices);

}  // namespace tka::detail
