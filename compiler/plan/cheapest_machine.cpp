#include "plan/cheapest_machine.hpp"

#include <algorithm>

#include "plan/cost.hpp"

namespace tkac {

Machine cheapest_machine(const Constraint& constraint, const Limits& limits) {
  constexpr int small_count = 3;
  constexpr int few_states = 200;
  Machine counted = build_machine(constraint, limits);
  const auto is_small = [&](const auto& counter) {
    return counter.modulus == 0 && counter.bound <= small_count;
  };
  if (counted.hidden_sets.empty() || std::ranges::none_of(counted.counters, is_small))
    return counted;
  try {
    Machine in_states =
        build_machine(constraint, {std::min(limits.max_states, few_states)}, small_count);
    if (cost_of(in_states).exponent < cost_of(counted).exponent) return in_states;
  } catch (const tka::LimitError&) {
    // The counters stay.
  }
  return counted;
}

}  // namespace tkac
