// A state takes the name of the user's state that means the same. Otherwise its name says what all
// of its trees share: `none` has nothing chosen, `in_x` has its root in X, `out` has not, and
// `waiting` is not yet fit to be a root.

#include "automaton/state_names.hpp"

#include <algorithm>
#include <bitset>
#include <map>

#include "source/names.hpp"

namespace tkac {
namespace {

constexpr int max_sets_in_a_name = 3;

using VariableMask = std::bitset<tka::detail::max_chosen_sets + tka::detail::max_labels>;

/// What at least one tree with a given state does.
struct Possible {
  VariableMask root_in;
  VariableMask root_out;
  bool holds_choice = false;

  bool operator==(const Possible&) const = default;
  void add(const Possible& other) {
    root_in |= other.root_in;
    root_out |= other.root_out;
    holds_choice = holds_choice || other.holds_choice;
  }
};

std::vector<Possible> possible_alone(const Machine& machine, int states) {
  std::vector<Possible> by_state(static_cast<std::size_t>(states));
  std::vector<Possible> by_node(machine.letters.size());
  by_node.back() = {~VariableMask(), ~VariableMask()};
  for (int i = root_of(machine.letters); i >= 0; --i) {
    const Branch& node = machine.letters[i];
    if (is_leaf(node)) {
      if (node.absent != dead) by_state[node.absent] = by_node[i];
      continue;
    }
    Possible absent = by_node[i];
    Possible present = by_node[i];
    absent.root_in.reset(node.variable);
    present.root_out.reset(node.variable);
    by_node[node.absent].add(absent);
    by_node[node.present].add(present);
  }
  const VariableMask chosen((1U << machine.signature.sets.size()) - 1);
  for (Possible& possible : by_state) possible.holds_choice = (possible.root_in & chosen).any();
  return by_state;
}

std::vector<Possible> possible_by_state(const Machine& machine, int states) {
  std::vector<Possible> possible = possible_alone(machine, states);
  for (std::vector<Possible> before; before != possible;) {
    before = possible;
    for (const auto& [left, right, result] : machine.transitions) {
      possible[result].add(possible[left]);
      if (possible[right].holds_choice) possible[result].holds_choice = true;
    }
  }
  return possible;
}

std::string name_from_meaning(const Possible& possible, const Machine& machine) {
  std::string name = possible.holds_choice ? "" : "none";
  int mentioned = 0;
  const auto mention = [&](std::string_view prefix, int variable) {
    if (++mentioned > max_sets_in_a_name) return;
    if (!name.empty()) name += '_';
    name += prefix;
    name += lower_case(machine.variable_name(variable));
  };
  for (int variable = 0; variable < machine.variables(); ++variable) {
    if (!possible.root_out[variable]) mention(name.empty() ? "in_" : "", variable);
  }
  if (!name.empty()) return name;
  const auto sets = static_cast<int>(machine.signature.sets.size());
  for (int variable = 0; variable < sets; ++variable) {
    if (!possible.root_in[variable]) mention("not_", variable);
  }
  if (mentioned == sets) return "out";
  if (!name.empty()) return name;
  return machine.states() == 2 ? "any" : "some";
}

void add_rule_states(const Compiled& compiled, NamePool& pool, Machine& machine) {
  for (const RuleStateViews& named : compiled.rule_states) {
    Machine::RuleState rule_state{{}, {}};
    for (State state = 0; state < machine.states(); ++state) {
      if (std::ranges::binary_search(named.views, compiled.automaton.view_of(state))) {
        rule_state.states.push_back(state);
      }
    }
    if (std::ranges::count(machine.rule_states, rule_state.states, &Machine::RuleState::states) >
        0) {
      continue;
    }
    rule_state.name = pool.claim(lower_case(named.name));
    if (rule_state.states.size() == 1) machine.state_names[rule_state.states[0]] = rule_state.name;
    machine.rule_states.push_back(std::move(rule_state));
  }
}

}  // namespace

void name_states(const Compiled& compiled, Machine& machine) {
  const Stepwise& automaton = compiled.automaton;
  machine.state_names.resize(automaton.rows.size());
  NamePool pool;
  pool.claim("start");
  add_rule_states(compiled, pool, machine);

  const std::vector<Possible> possible = possible_by_state(machine, automaton.states());
  std::vector<std::string> meanings;
  std::map<std::string, int> can_be_roots;
  const auto can_be_root = [&](State state) {
    return automaton.step(automaton.top, automaton.view_of(state)) != dead;
  };
  for (State state = 0; state < automaton.states(); ++state) {
    meanings.push_back(automaton.rows[state].is_top ? "top"
                                                    : name_from_meaning(possible[state], machine));
    if (can_be_root(state)) ++can_be_roots[meanings.back()];
  }
  for (State state = 0; state < automaton.states(); ++state) {
    if (!machine.state_names[state].empty()) continue;
    const bool waits = !can_be_root(state) && can_be_roots.contains(meanings[state]);
    machine.state_names[state] = pool.claim(meanings[state] + (waits ? "_waiting" : ""));
  }
}

}  // namespace tkac
