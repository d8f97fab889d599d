#pragma once

#include <map>

#include "solver/trial.hpp"

namespace tkac::testing {

/// The generated solver for `constraint_for(seed)`, by seed. make_solvers.cpp writes the
/// definition.
std::map<std::uint64_t, Solver> compiled_solvers();

}  // namespace tkac::testing
