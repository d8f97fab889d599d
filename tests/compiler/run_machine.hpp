#pragma once

#include <string>

#include "automaton/build_machine.hpp"
#include "formula/load.hpp"
#include "verify/check.hpp"

namespace tkac::testing {

/// Reads a machine as the runtime does: some hidden sets make it accept and meet every counter.
/// With `reversed`, each vertex absorbs its children from last to first.
bool machine_allows(const Machine& machine, const tka::Tree& tree, const Memberships& labels,
                    const Memberships& sets, bool reversed = false);

inline Constraint with_std(const std::string& text) {
  return load_constraint_text("import std; " + text);
}

inline Machine machine_of(const std::string& text) { return build_machine(with_std(text)); }

}  // namespace tkac::testing
