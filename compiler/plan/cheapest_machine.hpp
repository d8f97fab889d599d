#pragma once

#include "automaton/build_machine.hpp"

namespace tkac {

/// The machine of a constraint, with small counts as counters or as states, whichever plans better.
///
/// A counter on pieces costs k times a diversity of 2. As states, "none of the pieces is below" is
/// forced, and the demands split the pieces between the two sides of a step: n (log n)^k passes,
/// which is fewer while k is small.
Machine cheapest_machine(const Constraint& constraint, const Limits& limits = {});

/// Gives a machine whose counts are all in its states a second form for Method::divide, if it has
/// one that is small.
void add_form_with_counters(Machine& machine, const Constraint& constraint,
                            const Limits& limits = {});

}  // namespace tkac
