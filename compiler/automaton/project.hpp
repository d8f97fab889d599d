#pragma once

#include "automaton/stepwise.hpp"

namespace tkac {

/// Accepts where a minimal automaton does for some value of the variable. The result is minimal.
Stepwise project(const Stepwise& automaton, Variable variable, Budget& budget);

}  // namespace tkac
