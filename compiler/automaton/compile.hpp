#pragma once

#include <span>
#include <string>
#include <vector>

#include "automaton/stepwise.hpp"
#include "formula/lift_counts.hpp"

namespace tkac {

/// A state of the user's own rules, as the views of the trees that can take it.
struct RuleStateViews {
  std::string name;
  std::vector<int> views;
};

/// The requirements hold where some hidden sets make the automaton accept and meet every size.
struct Compiled {
  Stepwise automaton;                    ///< minimal
  std::vector<std::string> hidden_sets;  ///< what each is for; numbered on from `first_hidden`
  std::vector<SizeCondition> sizes;
  std::vector<RuleStateViews> rule_states;
  Span largest_requirement{};
};

/// `requirements` are some of `logic`'s; they apply to each piece if it has `subtrees`.
/// Counts up to `small_count` become states, and larger ones sizes.
Compiled compile(const Logic& logic, std::span<const Requirement> requirements,
                 const SetVariables& variables, Budget& budget, int small_count = 1);

/// The same constraint as one automaton with no hidden sets, where every count is states.
Stepwise compile_to_states(const Logic& logic, const SetVariables& variables, Budget& budget);

}  // namespace tkac
