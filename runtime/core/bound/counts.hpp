#pragma once

#include <optional>

#include "core/bound/option_bounds.hpp"

namespace tka::detail {

/// An instance with its counters dropped. What the largest counted are its members.
struct WithoutCounters {
  explicit WithoutCounters(const Instance& original);
  WithoutCounters(const WithoutCounters&) = delete;
  WithoutCounters& operator=(const WithoutCounters&) = delete;

  Counters::Range counted;
  Rules rules;
  Instance instance;
};

/// Whether the graph with every value of the counters is too large to be the quicker way.
bool is_worth_pricing_counts(const Instance& instance);

/// Narrows an instance whose counters have many values, before its graph is built.
///
/// That graph has an item for each value, so it is k times the tree. This one drops the counters
/// and prices the largest instead. Unlike a presolve, it serves any automaton, an exact weight, and
/// profits that tie.
///
/// The result holds every answer that beats the incumbent. There is none if that is proven.
std::optional<Narrowed> narrowed_by_pricing_counts(const Instance& instance, Incumbent& incumbent,
                                                   Allowance& allowance);

}  // namespace tka::detail
