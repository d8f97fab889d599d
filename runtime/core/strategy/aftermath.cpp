// What follows a solve: a tidier answer, or something to say when there is none.

#include <algorithm>
#include <bit>

#include "core/bound/by_bounds.hpp"
#include "core/lists/by_lists.hpp"
#include "core/strategy/strategy.hpp"

namespace tka::detail {

void drop_idle_members(const Instance& instance, Answer& answer, Governor& governor) {
  if (answer.sets.empty()) return;
  const auto taken_at = [&](Node node) -> const Option& {
    const auto options = instance.options_at(node);
    const Vertex vertex = instance.tree->vertex(node);
    return vertex == instance.vertices()
               ? options[0]
               : *std::ranges::find(options, answer.sets[vertex], &Option::sets);
  };
  const auto could_stand_in = [](const Option& option, const Option& taken) {
    return option.weight == taken.weight && option.profit == taken.profit &&
           (option.sets & ~taken.sets) == 0;
  };
  bool any_idle = false;
  for (Node node = 0; node < instance.tree->size() && !any_idle; ++node) {
    const auto options = instance.options_at(node);
    // Nearly always, no two options have the same totals; then the answer need not be looked up.
    if (options.size() < 2 || (options.size() == 2 && !could_stand_in(options[0], options[1])))
      continue;
    const Option& taken = taken_at(node);
    any_idle = std::ranges::any_of(options, [&](const Option& other) {
      return other.sets != taken.sets && could_stand_in(other, taken);
    });
  }
  if (!any_idle) return;

  Instance fewest = instance.changed([&](Node node, Option& option) {
    const bool stays = could_stand_in(option, taken_at(node));
    option.weight = 0;
    option.profit = -std::popcount(option.sets);
    return stays;
  });
  fewest.exact = false;
  Allowance allowance(governor, 1e7 + 2000.0 * instance.vertices());
  try {
    Findings tidied = solve_by_lists(fewest, {}, false, allowance);
    if (tidied.answer) answer.sets = std::move(tidied.answer->sets);
  } catch (const Exhausted&) {
    // With large counters this could take longer than the solve, and the answer is right as it is.
  }
}

void salvage(const Instance& instance, Findings& findings) {
  constexpr double a_moment = 3e8;
  const Options no_limits;
  Governor governor(no_limits);
  Allowance allowance(governor, a_moment);
  BoundSolver bounds(instance, 0, allowance);
  try {
    bounds.find_first_answer();
  } catch (const Exhausted&) {
    // Whatever it has found so far holds.
  } catch (const Interrupted&) {
    // Likewise.
  }
  improve(findings, bounds.findings());
}

Findings lightest_answer(const Instance& instance, Governor& governor) {
  const Instance weights = instance.changed([](Node, Option& option) {
    option.profit = 0;
    return true;
  });
  Allowance allowance(governor, 1e9 + 2000.0 * instance.vertices());
  return solve_by_lists(weights, {}, false, allowance);
}

}  // namespace tka::detail
