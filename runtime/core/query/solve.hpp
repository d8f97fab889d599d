#pragma once

#include <span>
#include <vector>

#include "tka/detail/model.hpp"

namespace tka::detail {

/// One result for each of some rising capacities, which share the time limit, the problem's set-up
/// and its prices. An answer that is optimal and fits a smaller capacity serves that too. They are
/// solved from the largest down, and those that the time does not reach are unknown.
std::vector<Result<Choice>> solve_budgets(const Program& program, const Tree& tree,
                                          const Data& data, std::span<const Number> capacities,
                                          const Options& options);

/// The result of a solve that a time limit or a stop left no time to begin.
Result<Choice> unsolved(Limit limit);

/// Whether a short search shows that there is no answer.
bool proves_infeasible(const Program& program, const Tree& tree, const Data& data,
                       const Capacity& capacity, const Options& options);

}  // namespace tka::detail
