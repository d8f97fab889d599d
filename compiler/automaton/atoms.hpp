#pragma once

// The automata that every other is built from. All are minimal, and accept only where each of their
// vertex variables marks exactly one vertex.

#include "automaton/stepwise.hpp"
#include "formula/term.hpp"

namespace tkac {

Stepwise everything(Budget& budget);

/// Adds up the letters' values, which are 0, 1 or `dead`, and tests the sum.
Stepwise counting(Diagram letters, const Condition& condition, Budget& budget);

/// One vertex is marked by the variable, and it passes the test, whose values are 0 and 1.
Stepwise one_vertex(Variable vertex, const Diagram& test, Budget& budget);

/// For a term of a kind from `same` to `distance`.
Stepwise vertex_relation(const Term& term, Budget& budget);

}  // namespace tkac
