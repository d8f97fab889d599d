#pragma once

#include <string>

#include "command/command_line.hpp"
#include "command/request.hpp"

namespace tka::command {

/// The TREE argument, the capacity, and how to read the tree.
void add_input_flags(CommandLine& line, InputRequest& request);

/// Those, and every other flag of a solve.
void add_solve_flags(CommandLine& line, SolveRequest& request);

/// The end of the help, for a solve that is started by typing `command`.
std::string solve_examples(const std::string& command);

}  // namespace tka::command
