#pragma once

#include <string>

#include "explain/top_down.hpp"

namespace tkac {

/// A whole `.tka` file with the same constraint as the machine. Nothing if its rules are too long.
std::optional<std::string> print_rules(const Machine& machine);

/// As a formula, such as `count(u: u in X) <= 40`.
std::string counter_text(const Machine& machine, const tka::detail::Counter& counter);

}  // namespace tkac
