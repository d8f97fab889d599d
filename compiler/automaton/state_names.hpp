#pragma once

#include "automaton/compile.hpp"
#include "model/machine.hpp"

namespace tkac {

/// Fills in `state_names` and `rule_states` of a machine that has all else from `compiled`.
void name_states(const Compiled& compiled, Machine& machine);

}  // namespace tkac
