#pragma once

#include <string>
#include <vector>

#include "automaton/limits.hpp"
#include "formula/constraint.hpp"
#include "tka/tree.hpp"

namespace tkac {

/// For each set, whether each vertex is a member.
using Memberships = std::vector<std::vector<bool>>;

struct FailedRequirement {
  std::string place;  ///< `file:line:column`
  std::string text;   ///< the statement, on one line
};

/// The `require` lines that a choice breaks; none if it is allowed. Under `subtrees`, where the
/// lines hold or fail together, that statement is the one reported.
/// `labels` and `chosen` follow the constraint's signature; the derived labels come last. Limits on
/// numbers are not judged here.
std::vector<FailedRequirement> failing_requirements(const Constraint& constraint,
                                                    const tka::Tree& tree,
                                                    const Memberships& labels,
                                                    const Memberships& chosen,
                                                    const Limits& limits = {});

}  // namespace tkac
