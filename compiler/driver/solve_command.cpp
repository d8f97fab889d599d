#include "command/solve_command.hpp"

#include <memory>

#include "automaton/build_machine.hpp"
#include "command/solve_flags.hpp"
#include "driver/front_end.hpp"
#include "formula/load.hpp"
#include "plan/cheapest_machine.hpp"
#include "plan/linked_program.hpp"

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
  const Constraint constraint = front_end.load(file);
  Machine machine = front_end.build(constraint);
  if (request.options.method == tka::Method::divide)
    add_form_with_counters(machine, constraint, front_end.limits());
  const LinkedProgram linked(std::move(machine));
  const auto recompile = [&](const std::vector<bool>& kept) {
    const auto fewer = std::make_shared<LinkedProgram>(
        build_machine(with_requirements(constraint, kept), front_end.limits()));
    return std::shared_ptr<const tka::detail::Program>(fewer, &fewer->program());
  };
  return run_solve(linked.program(), request, clock, console, constraint.files, recompile);
}

}  // namespace tkac
