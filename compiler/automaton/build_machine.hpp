#pragma once

#include "automaton/limits.hpp"
#include "formula/constraint.hpp"
#include "model/machine.hpp"

namespace tkac {

/// The minimal automaton of a constraint; it has no states if nothing satisfies the constraint.
/// Counts over the whole tree up to `small_count` become states, and larger ones counters.
/// Throws tka::LimitError, naming the subformula, when an automaton outgrows the limits.
Machine build_machine(const Constraint& constraint, const Limits& limits = {}, int small_count = 1);

}  // namespace tkac
