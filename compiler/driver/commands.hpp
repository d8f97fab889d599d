#pragma once

#include "command/command_line.hpp"
#include "command/process.hpp"

namespace tkac {

using tka::command::Arguments;
using tka::command::CommandLine;
using tka::command::Console;
using tka::command::Exit;

Exit compile_command(Arguments arguments, const Console& console);
Exit solve_command(Arguments arguments, const Console& console);
Exit explain_command(Arguments arguments, const Console& console);
Exit check_command(Arguments arguments, const Console& console);
Exit export_command(Arguments arguments, const Console& console);
Exit equiv_command(Arguments arguments, const Console& console);

}  // namespace tkac
