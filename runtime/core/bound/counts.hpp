#pragma once

#include <optional>

#include "core/control/allowance.hpp"
#include "core/model/incumbent.hpp"

namespace tka::detail {

/// Whether the graph with every value of the counters is too large to be the quicker way.
bool is_worth_pricing_counts(const Instance& instance);

/// Narrows an instance whose counters have many values, before its graph is built.
///
/// That graph has an item for each value, so it is k times the tree. This one drops the counters
/// and prices the largest instead, like the capacity. Ever larger cores of options are then solved
/// with their counters, until the best answer rules out nearly all the rest.
///
/// The result holds every answer that beats the incumbent. There is none if that is proven.
std::optional<Instance> narrowed_by_pricing_counts(const Instance& instance, Incumbent& incumbent,
                                                   Allowance& allowance);

}  // namespace tka::detail
