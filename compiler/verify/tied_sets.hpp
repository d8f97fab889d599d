#pragma once

#include <cstdint>
#include <vector>

#include "verify/check.hpp"

namespace tkac {

/// By vertex: a bit for each chosen set, and then for each hidden set that stands for a formula
/// under a sum. The arguments are those of `failing_requirements`.
std::vector<std::uint16_t> with_tied_sets(const Constraint& constraint, const tka::Tree& tree,
                                          const Memberships& labels, const Memberships& chosen,
                                          const Limits& limits = {});

}  // namespace tkac
