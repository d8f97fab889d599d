#pragma once

#include <span>
#include <vector>

#include "formula/logic.hpp"
#include "formula/term.hpp"

namespace tkac {

/// A closed term that must hold, and the `require` that it comes from.
struct Conjunct {
  TermId term;
  Span requirement;
};

/// For a number, or a test of numbers or text.
Term::Kind kind_of_number(Formula::Op op);

/// A term for each of the logic's statements, in their order.
struct Lowered {
  std::vector<TermId> requirements;
  std::vector<TermId> amounts;     ///< of the vertex `element`
  std::vector<TermId> objectives;  ///< to be maximised
};

/// Writes out every call. Throws tka::InputError for an integer argument that a predicate cannot
/// take.
Lowered lower(const Logic& logic, const SetVariables& variables, Terms& terms);

}  // namespace tkac
