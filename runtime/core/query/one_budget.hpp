#pragma once

#include <vector>

#include "core/presolve/problem.hpp"
#include "core/verify/findings.hpp"

namespace tka::detail {

/// The options, and what the model makes of them.
struct Question {
  const Options& options;
  const Program& program;
  const Capacity& capacity;
  Each each;
  bool wants_sets;
};

/// Answers a question on a problem whose only limit is the budget.
void solve_one_budget(AnyProblem problem, const Question& question, Context& context,
                      Findings& findings);

}  // namespace tka::detail
