#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "explain/explain.hpp"
#include "explain/guard.hpp"
#include "explain/print_rules.hpp"
#include "source/names.hpp"

namespace tkac {
namespace {

std::string entry_label(const Machine& machine, State first, Budget& budget) {
  try {
    const std::string guard = guard_text(machine, {first}, budget);
    return guard.empty() ? "any vertex" : guard;
  } catch (const Overflow&) {
    return "(a long guard)";
  }
}

}  // namespace

std::string explain_dot(const Machine& machine) {
  std::string caption = machine.states() == 0
                            ? "Nothing satisfies this constraint."
                            : "Along an edge, a vertex absorbs a child in one of the named states.";
  for (const tka::detail::Counter& counter : machine.counters) {
    caption += " Also " + counter_text(machine, counter) + '.';
  }
  std::string dot =
      fmt::format("digraph automaton {{\n  rankdir=LR;\n  label={};\n", in_quotes(caption));
  for (State state = 0; state < machine.states(); ++state) {
    dot += fmt::format("  s{} [label={}{}];\n", state, in_quotes(machine.state_names[state]),
                       std::ranges::count(machine.accepting, state) > 0 ? ", peripheries=2" : "");
  }

  const auto enter = [&](State state, const std::string& label) {
    dot += fmt::format(
        "  enter{0} [label={1}, shape=plaintext];\n  enter{0} -> s{0} [style=dashed];\n", state,
        in_quotes(label));
  };
  if (machine.top != dead) enter(machine.top, "above the roots");
  Budget budget = Budget::trial(machine.states());
  for (const State first : first_states(machine)) enter(first, entry_label(machine, first, budget));

  std::map<std::pair<State, State>, std::string> edges;
  for (const auto& [left, right, result] : machine.transitions) {
    std::string& label = edges[{left, result}];
    label += (label.empty() ? "" : ", ") + machine.state_names[right];
  }
  for (const auto& [ends, label] : edges) {
    dot += fmt::format("  s{} -> s{} [label={}];\n", ends.first, ends.second, in_quotes(label));
  }
  return dot + "}\n";
}

}  // namespace tkac
