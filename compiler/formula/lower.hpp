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

/// Writes out every call and splits the requirements at their outermost `and`s.
/// Throws tka::InputError for an integer argument that a predicate cannot take.
std::vector<Conjunct> lower(const Logic& logic, std::span<const Requirement> requirements,
                            const SetVariables& variables, Terms& terms);

}  // namespace tkac
