#pragma once

#include <vector>

#include "formula/lower.hpp"
#include "model/signature.hpp"

namespace tkac {

/// What is left of a constraint for the automaton, once its numbers are taken out. A comparison of
/// one vertex's data has become a derived label, and a formula under a sum a hidden set.
struct Separated {
  std::vector<Conjunct> conjuncts;
  /// For each hidden set from `first_hidden` on: that it is the set of its formula.
  std::vector<Conjunct> ties;
};

/// Throws tka::InputError for a number of the wrong shape.
Separated separate(const Logic& logic, const SetVariables& variables, Terms& terms);

/// The other half: sets the signature's numbers and computed amounts, and adds the columns that
/// they read.
void add_numbers(const Logic& logic, Signature& signature);

}  // namespace tkac
