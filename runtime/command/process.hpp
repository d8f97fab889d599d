#pragma once

#include <functional>
#include <string>

#include "command/command_line.hpp"
#include "command/console.hpp"

namespace tka::command {

/// The exit status. Of several, the greatest stands.
enum class Exit {
  yes = 0,  ///< an answer, a valid one, or the same constraint
  no = 1,   ///< infeasible, invalid or different
  bad_input = 2,
  limit = 3,
  bug = 4,
};

/// The body of `main`: hands the arguments and the standard streams to a command, and turns
/// whatever it throws into a message and an exit status. With no `program`, messages name the
/// program's file.
int run_process(std::string program, int argc, const char* const* argv,
                const std::function<Exit(Arguments, const Console&)>& command);

}  // namespace tka::command
