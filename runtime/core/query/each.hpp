#pragma once

#include "core/input/request.hpp"
#include "core/query/optimiser.hpp"

// Two ways to fill `findings.each`.

namespace tka::detail {

/// Whether each part of the tree has the same problem as the whole, on fewer vertices, and that has
/// one budget.
bool can_solve_each_at_once(const Problem& problem, const Evaluator& evaluator);

/// By the paper's algorithms, in about the time of one solve.
void solve_each_at_once(Optimiser& optimiser, const Budget& budget, Each each, Findings& findings);

/// By solving every part of the tree as an input of its own: n solves, for any model. The request
/// has just the caller's labels.
void solve_each_part(const Request& request, const Options& options, Context& context,
                     Findings& findings);

}  // namespace tka::detail
