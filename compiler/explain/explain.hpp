#pragma once

#include <string>

#include "model/cost.hpp"
#include "model/machine.hpp"

namespace tkac {

// Each of these ends in a newline.

/// A report for people, which is itself a `.tka` file: comments, then `print_rules`.
std::string explain_text(const Machine& machine, const Cost& cost);
/// The same facts as one JSON object on one line.
std::string explain_json(const Machine& machine, const Cost& cost);
/// The automaton as a Graphviz picture.
std::string explain_dot(const Machine& machine);

}  // namespace tkac
