#include "command/solve_command.hpp"

#include "command/solve_flags.hpp"
#include "driver/front_end.hpp"
#include "facade/compilation.hpp"

namespace tkac {

Exit solve_command(Arguments arguments, const Console& console) {
  std::string file;
  tka::command::SolveRequest request;
  FrontEnd front_end(console);
  CommandLine line("tkac solve", "Finds the best choice that a constraint allows on a tree.",
                   tka::command::solve_examples("tkac solve fish.tka"));
  line.positional("FILE", file, "The constraint, a .tka file");
  add_solve_flags(line, request);
  front_end.add_flags(line);
  if (!line.parse(arguments, console)) return Exit::yes;

  tka::command::PreparationClock clock(request, console);
  const tka::Model model = front_end.load(file);
  const tka::detail::Program& program = model.compilation().program(request.options.method);
  front_end.warn(model);
  return run_solve(program, request, clock, console, model.files(),
                   model.compilation().recompile());
}

}  // namespace tkac
