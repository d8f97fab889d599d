#pragma once

#include <string>
#include <vector>

#include "automaton/limits.hpp"
#include "command/instance.hpp"
#include "driver/claim.hpp"
#include "formula/constraint.hpp"

namespace tkac {

struct Audit {
  std::vector<std::string> faults;  ///< none for a valid answer
  tka::Totals totals;               ///< what the sets really add up to
};

/// Judges a claim by the constraint, the capacity and its own totals. It uses no solver, and
/// only the numbers of the constraint's program.
Audit audit(const Claim& claim, const Constraint& constraint, const tka::detail::Program& program,
            const tka::command::Instance& instance, const tka::Capacity& capacity,
            const Limits& limits);

}  // namespace tkac
