#include "core/rows/forced_ways.hpp"

#include <algorithm>
#include <bit>
#include <optional>

namespace tka::detail {
namespace {

bool has(std::uint32_t states, State state) { return (states >> state & 1U) != 0; }

/// The usual case: the only forced state below the top is that of choosing nothing, for nothing,
/// and every subtree can be in it.
std::optional<State> state_of_choosing_nothing(const Rules& rules, const Plan& plan,
                                               std::span<const Decision> lines) {
  const std::uint32_t forced = bits_of(plan.forced);
  // The ways of the top are looked up too where it may be in a light subtree, or nothing is open.
  if (rules.automaton().order_matters || (bits_of(rules.automaton().accepting) & ~forced) == 0)
    return {};
  const std::span<const State> states = plan.lines.first(plan.lines.size() - 1);
  const auto is_forced = [&](State state) { return has(forced, state); };
  if (std::ranges::count_if(states, is_forced) != 1) return {};
  const auto line =
      static_cast<std::size_t>(std::ranges::find_if(states, is_forced) - states.begin());
  int any = 0;
  for (std::size_t at = line; at + plan.lines.size() < lines.size(); at += plan.lines.size())
    any |= lines[at].weight | lines[at].profit | lines[at].sets;
  const State state = states[line];
  return any == 0 && rules.next_state(state, state) == state ? std::optional(state) : std::nullopt;
}

}  // namespace

void ForcedWays::find(const Instance& instance, const Plan& plan, std::span<const Decision> lines,
                      Context& context) {
  const std::uint32_t states = bits_of(plan.forced);
  ways.clear();
  stride = 0;
  const std::size_t count = plan.forced.size();
  const auto place = [&](State state) {
    return static_cast<std::size_t>(std::popcount(states & ((1U << state) - 1)));
  };
  if (count == 0) return;
  if (const auto state = state_of_choosing_nothing(*instance.rules, plan, lines)) {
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
    for (std::size_t line = 0; tree.is_leaf(node) && line < plan.lines.size(); ++line) {
      const Decision& own = lines[tree.vertex(node) * plan.lines.size() + line];
      if (has(states, plan.lines[line]) && own.weight != ShortRow::never)
        way(node, plan.lines[line]) = own;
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
