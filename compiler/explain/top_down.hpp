#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/machine.hpp"

namespace tkac {

/// A machine as rules of the language. A top-down state is a set of the machine's states: all those
/// that a parent treats alike at some place among its children.
struct TopDownRules {
  struct Rule {
    std::string state;
    std::string guard;  ///< empty if every vertex passes
    std::string children;
  };
  std::string roots;  ///< a pattern
  std::vector<std::string> states;
  std::vector<Rule> rules;
};

/// Nothing if the rules are too long to be of use.
std::optional<TopDownRules> top_down_rules(const Machine& machine);

}  // namespace tkac
