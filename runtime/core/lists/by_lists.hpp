#pragma once

// The standard DP, on lists of undominated points. With `always_rows`, every merge is a max-plus
// convolution of rows, as in the textbook; otherwise only the dense ones are, so neither weights
// nor profits need to be small.

#include "core/model/goal.hpp"
#include "core/model/governor.hpp"

namespace tka::detail {

Findings solve_by_lists(const Instance& instance, const Goal& goal, bool always_rows,
                        Allowance& allowance);

EachOptimum each_by_lists(const Instance& instance, Each each, bool always_rows,
                          Allowance& allowance);

}  // namespace tka::detail
