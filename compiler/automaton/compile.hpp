#pragma once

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

/// Counts up to `small_count` become states, and larger ones sizes. The first hidden sets are those
/// that are tied to formulas under sums.
Compiled compile(const Logic& logic, const SetVariables& variables, Budget& budget,
                 int small_count = 1);

/// Just one of the logic's `require` statements, without its limits. Under `subtrees`, where they
/// hold or fail together, it is all of them.
Compiled compile_requirement(const Logic& logic, Span requirement, const SetVariables& variables,
                             Budget& budget);

/// Just that the tied sets are those of their formulas.
Stepwise compile_ties(const Logic& logic, const SetVariables& variables, Budget& budget);

/// The same constraint as one automaton with no hidden sets but the tied ones, where every count is
/// states.
Stepwise compile_to_states(const Logic& logic, const SetVariables& variables, Budget& budget);

}  // namespace tkac
