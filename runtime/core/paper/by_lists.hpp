#pragma once

// The standard DP, on Pareto lists. With `always_rows`, every merge is a max-plus
// convolution of rows, as in the textbook; otherwise only the dense ones are, so neither weights
// nor profits need to be small.

#include "core/control/allowance.hpp"
#include "core/model/goal.hpp"

namespace tka::detail {

/// Enough where each list has one label, and a vertex has a few dozen keys.
inline constexpr double work_per_vertex_in_short_lists = 2000;

template <class Int>
BasicSolution<Int> solve_by_lists(const BasicInstance<Int>& instance, const BasicGoal<Int>& goal,
                                  bool always_rows, Allowance& allowance);

template <class Int>
BasicEachOptimum<Int> each_by_lists(const BasicInstance<Int>& instance, Each each, bool always_rows,
                                    Allowance& allowance);

}  // namespace tka::detail
