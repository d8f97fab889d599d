#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "command/instance.hpp"
#include "core/control/deadline.hpp"

namespace tka::command {

/// Compiles the program again with only some of its `require` statements. It calls `poll` now and
/// then.
using Recompile = std::function<std::shared_ptr<const detail::Program>(
    const std::vector<bool>& kept, const std::function<void()>& poll)>;

/// For an infeasible solve: a few `require` lines, and perhaps the budget, that cannot hold
/// together, as lines for people. Empty where that would say nothing new.
///
/// Each is left out in turn, and stays out if a short search still proves the rest infeasible.
/// Without `recompile`, the lines that are part of the automaton all stay.
std::string describe_conflict(const detail::Program& program, const Instance& instance,
                              const SolveRequest& request, const detail::Deadline& time,
                              const Recompile& recompile);

}  // namespace tka::command
