#pragma once

#include <span>
#include <vector>

#include "tka/detail/model.hpp"

namespace tka::detail {

/// One result for each of some rising capacities, which share the time limit, the problem's set-up
/// and its prices. An answer that is optimal and fits a smaller capacity serves that too.
std::vector<Result<Choice>> solve_budgets(const Program& program, const Tree& tree,
                                          const Data& data, std::span<const Number> capacities,
                                          const Options& options);

/// Whether a short search shows that there is no answer.
bool proves_infeasible(const Program& program, const Tree& tree, const Data& data,
                       const Capacity& capacity, const Options& options);

}  // namespace tka::detail
