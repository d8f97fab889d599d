#include "core/rows/forced_ways.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace tka::detail {
namespace {

bool has(std::uint32_t states, State state) { return (states >> state & 1U) != 0; }

/// The usual case: the only forced state below the top is that of choosing nothing, for nothing,
/// and every subtree can be in it.
std::optional<State> state_of_choosing_nothing(const Instance& instance, std::uint32_t forced) {
  const Rules& rules = *instance.rules;
  // The ways of the top are looked up too where it may be in a light subtree, or nothing is open.
  if (rules.automaton().order_matters || (bits_of(rules.automaton().accepting) & ~forced) == 0)
    return {};
  std::uint32_t seen = 0;
  Vertex free_options = 0;
  for (const Option& option : instance.options) {
    const bool is_forced = has(forced, option.key) && option.key != rules.automaton().top;
    seen |= static_cast<std::uint32_t>(is_forced) << option.key;
    free_options += static_cast<int>(is_forced) &
                    static_cast<int>((option.weight | option.profit | option.sets) == 0);
  }
  const State state = std::countr_zero(seen);
  const bool holds = std::has_single_bit(seen) && free_options == instance.vertices() &&
                     rules.next_state(state, state) == state;
  return holds ? std::optional(state) : std::nullopt;
}

}  // namespace

ForcedWays::ForcedWays(const Instance& instance, std::uint32_t states, Context& context) {
  const auto count = static_cast<std::size_t>(std::popcount(states));
  const auto place = [&](State state) {
    return static_cast<std::size_t>(std::popcount(states & ((1U << state) - 1)));
  };
  if (count == 0) return;
  if (const auto state = state_of_choosing_nothing(instance, states)) {
    ways.resize(count);
    ways[place(*state)].weight = 0;
    return;
  }

  Vector<Transition> steps;
  for (const Transition& step : instance.rules->automaton().transitions) {
    if (has(states, step.result) && has(states, step.left) && has(states, step.right))
      steps.push_back(step);
  }
  const Curried& tree = *instance.tree;
  stride = count;
  context.memory.need(static_cast<double>(count * sizeof(Decision)) * tree.size(), "the rows");
  ways.resize(count * static_cast<std::size_t>(tree.size()));
  const auto way = [&](Node node, State state) -> Decision& {
    return ways[static_cast<std::size_t>(node) * count + place(state)];
  };
  for (Node node = 0; node < tree.size(); ++node) {
    context.deadline.tick(static_cast<double>(5 + steps.size()));
    for (const auto& [weight, profit, state, sets, is_member] : instance.options_at(node)) {
      if (has(states, state))
        way(node, state) = {static_cast<std::int32_t>(profit), static_cast<std::uint16_t>(weight),
                            sets};
    }
    if (tree.is_leaf(node)) continue;
    for (const auto& [left, right, result] : steps) {
      const Decision& a = way(tree.left(node), left);
      const Decision& b = way(tree.right(node), right);
      // The top is in no set, so the child speaks for all.
      if (a.weight + b.weight <= instance.capacity)
        way(node, result) = {a.profit + b.profit, static_cast<std::uint16_t>(a.weight + b.weight),
                             b.sets};
    }
  }
}

}  // namespace tka::detail
