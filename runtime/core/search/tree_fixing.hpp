#pragma once

#include <optional>

#include "core/model/incumbent.hpp"
#include "core/relax/oracle.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// Whether pricing the tree is quicker than building its graph at once.
bool is_worth_fixing_on_the_tree(Vertex vertices, const Plan& plan, const Context& context);

/// Reduced-cost fixing before any graph is built, by about ten passes over the tree for each limit
/// that binds. The search then solves ever larger cores of the least decided options, while that
/// improves the answer. It starts from `prices`, and leaves the best there. The instance asks for
/// no exact weight.
///
/// Returns the marks of the options that can still reach the incumbent's cutoff. None if the
/// incumbent is settled, or if the prices tell nothing.
std::optional<Marks> fixed_on_the_tree(const Instance& instance, const Plan& plan, Prices& prices,
                                       Incumbent& incumbent, Allowance& allowance);

}  // namespace tka::detail
