#pragma once

#include <string>
#include <vector>

#include "automaton/budget.hpp"
#include "model/machine.hpp"

namespace tkac {

/// The states that a vertex can start in, sorted.
std::vector<State> first_states(const Machine& machine);

/// The guard that passes the vertices which start in one of `firsts`, a sorted list; empty if all
/// do. Throws Overflow if it is too long.
std::string guard_text(const Machine& machine, const std::vector<State>& firsts, Budget& budget);

}  // namespace tkac
