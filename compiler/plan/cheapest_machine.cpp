#include "plan/cheapest_machine.hpp"

#include <algorithm>

#include "plan/cost.hpp"

namespace tkac {
namespace {

constexpr int small_count = 3;
constexpr int few_states = 200;

Limits with_few_states(const Limits& limits) {
  return {.max_states = std::min(limits.max_states, few_states), .poll = limits.poll};
}

bool can_be_divided(const Machine& machine) {
  return std::ranges::any_of(machine.counters, tka::detail::has_upper_limit);
}

}  // namespace

Machine cheapest_machine(const Constraint& constraint, const Limits& limits) {
  Machine counted = build_machine(constraint, limits);
  const auto is_small = [&](const auto& counter) {
    return counter.modulus == 0 && counter.bound <= small_count;
  };
  if (counted.hidden_sets.empty() || std::ranges::none_of(counted.counters, is_small))
    return counted;
  try {
    Machine in_states = build_machine(constraint, with_few_states(limits), small_count);
    if (cost_of(in_states).exponent < cost_of(counted).exponent) return in_states;
  } catch (const tka::LimitError&) {
    // The counters stay.
  }
  return counted;
}

void add_form_with_counters(Machine& machine, const Constraint& constraint, const Limits& limits) {
  if (can_be_divided(machine)) return;
  try {
    Machine counted = build_machine(constraint, with_few_states(limits), 0);
    if (can_be_divided(counted))
      machine.with_counters = std::make_shared<const Machine>(std::move(counted));
  } catch (const tka::LimitError&) {
    // Then the method is refused.
  }
}

}  // namespace tkac
