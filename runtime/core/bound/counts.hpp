#pragma once

#include <optional>

#include "core/model/goal.hpp"
#include "core/model/governor.hpp"

namespace tka::detail {

/// Below this, the graph with every value is the quicker way, and small.
inline bool is_worth_pricing_counts(const Instance& instance) {
  return instance.rules->tally().layers() >= (instance.vertices() < 200'000 ? 12 : 3);
}

/// Narrows an instance whose counters have many values, before its graph is built.
///
/// That graph has an item for each value, so it is k times the tree. This one drops the counters
/// and prices the largest instead, like the capacity. Ever larger cores of options are then solved
/// with their counters, until the best answer rules out nearly all the rest.
///
/// Keeps `findings` up to date. The result holds every better answer; none means that there is
/// none.
std::optional<Instance> narrowed_by_pricing_counts(const Instance& instance, Allowance& allowance,
                                                   Findings& findings);

}  // namespace tka::detail
