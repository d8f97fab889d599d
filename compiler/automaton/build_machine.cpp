#include "automaton/build_machine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "automaton/atoms.hpp"
#include "automaton/compile.hpp"
#include "automaton/product.hpp"
#include "automaton/state_names.hpp"
#include "source/diagnostics.hpp"
#include "source/names.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

/// Whether absorbing two children commutes. The test is cubic, so past a few seconds' worth it says
/// no: keeping the order is always right, and only slower.
bool commutes(const Stepwise& automaton, Budget& budget) {
  std::int64_t steps_left = 2'000'000'000;
  for (const Stepwise::Row& row : automaton.rows) {
    for (int a = 0; a < automaton.views; ++a) {
      if (row.next[a] == dead) continue;
      const std::vector<State>& after_a = automaton.rows[row.next[a]].next;
      for (int b = 0; b < automaton.views; ++b) {
        if (after_a[b] != dead && after_a[b] != automaton.step(row.next[b], a)) return false;
      }
      budget.tick(static_cast<std::size_t>(automaton.views));
      steps_left -= automaton.views;
      if (steps_left < 0) return false;
    }
  }
  return true;
}

/// Whether the bounds on some one set leave it no size.
bool bounds_conflict(const std::vector<SizeCondition>& sizes) {
  return std::ranges::any_of(sizes, [&](const SizeCondition& a) {
    return a.condition.relation != Relation::at_most && a.condition.relation != Relation::unequal &&
           a.condition.modulus == 0 && std::ranges::any_of(sizes, [&](const SizeCondition& b) {
             const bool caps =
                 b.condition.relation == Relation::at_most && b.condition.modulus == 0;
             return b.set == a.set && (caps || a.condition.relation == Relation::equal) &&
                    !b.condition.holds(a.condition.bound);
           });
  });
}

/// Whether the counters are seen to rule out all that the automaton accepts. Small ones are tried
/// as states; a contradiction that needs large ones is left for a solve to find.
bool counters_rule_out_all(const Compiled& compiled) {
  constexpr int max_tried_states = 100;
  const auto allows_none = [](const SizeCondition& size) { return size.condition.holds(0); };
  const Stepwise& automaton = compiled.automaton;
  const bool allows_empty_forest =
      automaton.accepts(automaton.top) && std::ranges::all_of(compiled.sizes, allows_none);
  if (compiled.sizes.empty() || allows_empty_forest) return false;
  if (bounds_conflict(compiled.sizes)) return true;
  try {
    Budget budget = Budget::trial(max_tried_states);
    Stepwise all = automaton;
    for (const auto& [set, condition] : compiled.sizes) {
      all =
          product(all, counting(membership_diagram(set), condition, budget), Accept::both, budget);
    }
    return all.states() == 0;
  } catch (const Overflow&) {
    return false;
  }
}

/// By default about 1.5 million transitions pass. They make a file of 40 MB, which is as much as a
/// C++ compiler takes in a few GB.
void check_fits_source(const Compiled& compiled, const Limits& limits) {
  constexpr double states_per_root_transition = 4;
  const Stepwise& automaton = compiled.automaton;
  std::vector<std::int64_t> states_with_view(static_cast<std::size_t>(automaton.views));
  for (const Stepwise::Row& row : automaton.rows) {
    if (row.view != dead) ++states_with_view[row.view];
  }
  std::int64_t transitions = 0;
  for (const Stepwise::Row& row : automaton.rows) {
    for (int view = 0; view < automaton.views; ++view) {
      if (row.next[view] != dead) transitions += states_with_view[view];
    }
  }
  const double needed = std::ceil(states_per_root_transition * std::sqrt(transitions));
  if (needed <= std::max(limits.max_states, Limits{}.max_states)) return;
  throw tka::LimitError(render(
      compiled.largest_requirement, "error",
      fmt::format("this gives {} states with {} transitions, which is too many to write as C++; "
                  "'tkac solve' takes it as it is, and --max-states {} writes it all the same",
                  automaton.states(), transitions, needed)));
}

void add_transitions(const Stepwise& automaton, Machine& machine) {
  machine.top = automaton.top;
  // At the limit on states this list is the largest thing in memory, so it must not double.
  machine.transitions.reserve(automaton.rows.size() * automaton.rows.size());
  for (State left = 0; left < automaton.states(); ++left) {
    if (automaton.accepts(left)) machine.accepting.push_back(left);
    for (State right = 0; right < automaton.states(); ++right) {
      const State result = automaton.step(left, automaton.view_of(right));
      if (result != dead) machine.transitions.push_back({left, right, result});
    }
  }
}

void add_hidden_sets(const Compiled& compiled, Machine& machine) {
  NamePool names;
  for (const Signature::ChosenSet& set : machine.signature.sets) names.claim(set.name);
  for (const Signature::Label& label : machine.signature.labels) names.claim(label.name);
  for (const std::string& name : compiled.hidden_sets) {
    machine.hidden_sets.push_back(names.claim(name));
  }
  for (const auto& [set, condition] : compiled.sizes) {
    machine.counters.push_back({set, condition.relation, condition.bound, condition.modulus});
  }
}

}  // namespace

Machine build_machine(const Constraint& constraint, const Limits& limits, int small_count) {
  const Logic& logic = *constraint.logic;
  Budget budget(limits);
  Compiled compiled = compile(logic, SetVariables::of(constraint.signature), budget, small_count);
  if (compiled.automaton.states() == 0 || counters_rule_out_all(compiled)) {
    compiled = {};
    compiled.hidden_sets.assign(static_cast<std::size_t>(constraint.signature.numbers.tied_sets),
                                "Summed");
  }
  if (limits.is_for_source) check_fits_source(compiled, limits);

  Machine machine;
  machine.signature = constraint.signature;
  add_hidden_sets(compiled, machine);
  machine.letters = compiled.automaton.letters;
  const auto sets = static_cast<int>(machine.signature.sets.size() + machine.hidden_sets.size());
  for (Branch& node : machine.letters) {
    if (node.variable >= first_label_variable) node.variable += sets - first_label_variable;
  }
  add_transitions(compiled.automaton, machine);
  machine.order_matters = !commutes(compiled.automaton, budget);
  name_states(compiled, machine);
  return machine;
}

}  // namespace tkac
