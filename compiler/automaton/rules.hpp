#pragma once

#include <vector>

#include "automaton/stepwise.hpp"
#include "formula/logic.hpp"

namespace tkac {

struct DeterminisedRules {
  Stepwise automaton;  ///< not minimal
  /// For each view, the states of the rules that a tree with that view can take, sorted.
  std::vector<std::vector<int>> rule_states;
};

/// Runs every rule at once, from the bottom up. `guards` has a 0/1 diagram for each rule.
DeterminisedRules determinise_rules(const RuleSet& rules, const std::vector<Diagram>& guards,
                                    Budget& budget);

}  // namespace tkac
