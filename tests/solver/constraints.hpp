#pragma once

#include <cstdint>
#include <string>

namespace tkac::testing {

/// By turns a sample constraint, a random formula and a random automaton.
std::string constraint_for(std::uint64_t seed);

/// Constraints that have many answers on any tree, and that between them take every path of the
/// solver.
std::string sample_constraint(std::uint64_t seed);

}  // namespace tkac::testing
