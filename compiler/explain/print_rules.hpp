#pragma once

#include <string>

#include "explain/top_down.hpp"

namespace tkac {

/// A whole `.tka` file with the same constraint as the machine. Nothing if its rules are too long.
std::optional<std::string> print_rules(const Machine& machine,
                                       const std::optional<TopDownRules>& rules);

inline std::optional<std::string> print_rules(const Machine& machine) {
  return print_rules(machine, top_down_rules(machine));
}

/// As a formula, such as `count(u: u in X) <= 40`.
std::string counter_text(const Machine& machine, const tka::detail::Counter& counter);

}  // namespace tkac
