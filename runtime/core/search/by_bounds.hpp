#pragma once

#include "core/control/allowance.hpp"
#include "core/model/incumbent.hpp"

// The search, on an instance with no side constraints.

namespace tka::detail {

struct BoundOptions {
  double epsilon = 0;
  bool root_only = false;          ///< just the relaxation's bound and answer
  const Marks* options = nullptr;  ///< only these, if given
  double weight_price = 0;         ///< to start from, if one is known
};

/// Proves the incumbent, or brings it within `epsilon`. However it ends, the incumbent gets what it
/// has found.
void solve_by_bounds(const Instance& instance, const BoundOptions& options, Incumbent& incumbent,
                     Allowance& allowance);

/// Marks the options whose reduced cost leaves `aim` within reach. It takes a dual on the whole
/// graph.
Marks options_that_reach(const Instance& instance, std::int64_t aim, Allowance& allowance);

}  // namespace tka::detail
