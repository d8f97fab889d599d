#include <fmt/format.h>

#include <filesystem>

#include "command/solve_command.hpp"
#include "command/solve_flags.hpp"

namespace tka::detail {

int solver_main(const Program& program, int argc, const char* const* argv) {
  const std::string name = std::filesystem::path(argc > 0 ? argv[0] : "solver").filename();
  return command::run_process(name, [&](const command::Console& console) {
    command::SolveRequest request;
    command::CommandLine line(
        name, fmt::format("Finds the best choice that {}.tka allows.", program.signature.name),
        command::solve_examples(name));
    add_solve_flags(line, request);
    if (!line.parse({argv, static_cast<std::size_t>(argc)}, console)) return command::Exit::yes;
    command::PreparationClock clock(request, console);
    return run_solve(program, request, clock, console);
  });
}

}  // namespace tka::detail
