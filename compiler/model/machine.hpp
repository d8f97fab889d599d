#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/signature.hpp"

namespace tkac {

using tka::detail::dead;
using tka::detail::State;

/// A whole constraint as its minimal automaton: the owner behind `tka::detail::Automaton`, which
/// explains the fields. States are numbered canonically, so equal constraints give equal machines.
/// A constraint that nothing satisfies has no states.
struct Machine {
  /// A state of the user's own rules, and the states of the trees that can take it.
  struct RuleState {
    std::string name;
    std::vector<State> states;
  };

  Signature signature;
  std::vector<std::string> hidden_sets;
  /// One for each state: distinct lower-case identifiers that a person can follow.
  std::vector<std::string> state_names;
  std::vector<tka::detail::Branch> letters;
  std::vector<tka::detail::Transition> transitions;
  State top = dead;
  std::vector<State> accepting;
  std::vector<tka::detail::Counter> counters;
  bool order_matters = true;
  std::vector<RuleState> rule_states;
  std::shared_ptr<const Machine> with_counters;

  int states() const { return static_cast<int>(state_names.size()); }

  /// The variables of `letters`: chosen sets, hidden sets, labels, then derived labels.
  int variables() const {
    return static_cast<int>(signature.sets.size() + hidden_sets.size() + signature.labels.size() +
                            signature.numbers.derived_labels.size());
  }
  const std::string& variable_name(int variable) const {
    auto index = static_cast<std::size_t>(variable);
    if (index < signature.sets.size()) return signature.sets[index].name;
    index -= signature.sets.size();
    if (index < hidden_sets.size()) return hidden_sets[index];
    index -= hidden_sets.size();
    if (index < signature.labels.size()) return signature.labels[index].name;
    return signature.numbers.derived_label_names[index - signature.labels.size()];
  }
};

}  // namespace tkac
