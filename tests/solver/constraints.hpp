#pragma once

#include <cstdint>
#include <string>

#include "formula/constraint.hpp"
#include "model/machine.hpp"

namespace tkac::testing {

/// By turns a sample constraint, a random formula and a random automaton.
std::string constraint_for(std::uint64_t seed);

/// Constraints that have many answers on any tree, and that between them take every path of the
/// solver.
std::string sample_constraint(std::uint64_t seed);

/// With all that a generated solver has.
Machine machine_for(const Constraint& constraint);

}  // namespace tkac::testing
