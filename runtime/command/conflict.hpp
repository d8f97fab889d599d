#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "command/instance.hpp"

namespace tka::command {

/// Compiles the program again with only some of its `require` statements.
using Recompile =
    std::function<std::shared_ptr<const detail::Program>(const std::vector<bool>& kept)>;

/// For an infeasible solve: a few `require` lines, and perhaps the budget, that cannot hold
/// together, as lines for people. Empty where that would say nothing new.
///
/// Each is left out in turn, and stays out if a short search still proves the rest infeasible.
/// Without `recompile`, the lines that are part of the automaton all stay.
std::string describe_conflict(const detail::Program& program, const Instance& instance,
                              const SolveRequest& request, Options options,
                              const Recompile& recompile);

}  // namespace tka::command
