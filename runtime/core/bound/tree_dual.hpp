#pragma once

#include <optional>

#include "core/bound/whole_tree_pricer.hpp"

namespace tka::detail {

/// Prices whose bound is within about `slack` of the least. Members get one too if the best price
/// of weight alone leaves their number outside `members`. None if no price makes a choice fit.
std::optional<Prices> find_prices(WholeTreePricer& pricer,
                                  const std::optional<Counters::Range>& members, double slack,
                                  Allowance& allowance);

}  // namespace tka::detail
