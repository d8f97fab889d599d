#pragma once

#include "formula/constraint.hpp"
#include "tka/tree.hpp"
#include "verify/check.hpp"

namespace tkac::testing {

/// Whether a choice is allowed, straight from the definitions of the language: it shares nothing
/// with the automata. For at most 63 vertices; set quantifiers and `subtrees` try every subset.
/// `labels` and `sets` follow the constraint's signature.
bool holds(const Constraint& constraint, const tka::Tree& tree, const Memberships& labels,
           const Memberships& sets);

}  // namespace tkac::testing
