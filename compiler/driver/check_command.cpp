#include <fmt/format.h>

#include <algorithm>

#include "command/solve_command.hpp"
#include "command/solve_flags.hpp"
#include "driver/audit.hpp"
#include "driver/front_end.hpp"
#include "facade/compilation.hpp"
#include "plan/linked_program.hpp"
#include "tka/error.hpp"

namespace tkac {

Exit check_command(Arguments arguments, const Console& console) {
  std::string file;
  std::string result_file;
  tka::command::InputRequest request;
  FrontEnd front_end(console);
  CommandLine line("tkac check",
                   "Judges an answer by the constraint, the capacity and its stated totals.",
                   "Example:\n"
                   "  tkac solve fish.tka river.csv -c 5000 --json > plan.json\n"
                   "  tkac check fish.tka river.csv plan.json -c 5000\n\n"
                   "Exit status: 0 valid, 1 invalid, 2 bad input, 3 a limit was reached.");
  line.positional("FILE", file, "The constraint, a .tka file");
  add_input_flags(line, request);
  line.positional("RESULT", result_file,
                  "What 'tkac solve --json' prints, or - for standard input");
  front_end.add_flags(line);
  if (!line.parse(arguments, console)) return Exit::yes;
  if (request.tree == "-" && result_file == "-") {
    throw tka::InputError("the tree and the result cannot both come from standard input");
  }

  const tka::Model model = front_end.load(file);
  const Constraint& constraint = model.compilation().constraint();
  Machine no_automaton;
  no_automaton.signature = constraint.signature;
  const LinkedProgram numbers(std::move(no_automaton));
  const auto instances = read_and_warn(request, numbers.program(), console);
  const std::vector<Claim> claims = read_claims(result_file);
  const bool has_budgets =
      std::ranges::all_of(claims, [](const Claim& claim) { return claim.capacity.has_value(); });
  // A tree's later plans follow its first.
  const auto starts_a_tree = [](const Claim& claim) {
    return !claim.plan || compare(*claim.plan, 1) == 0;
  };
  const auto trees_up_to = [&](std::size_t end) {
    return static_cast<std::size_t>(
        1 + std::ranges::count_if(std::span(claims).first(end).subspan(1), starts_a_tree));
  };
  if (has_budgets ? claims.size() % instances.size() != 0
                  : trees_up_to(claims.size()) != instances.size()) {
    throw tka::InputError(fmt::format("{} should hold a result for each tree: it has {} for {}",
                                      result_file, trees_up_to(claims.size()), instances.size()));
  }

  Exit status = Exit::yes;
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const std::size_t tree =
        has_budgets ? i / (claims.size() / instances.size()) : trees_up_to(i + 1) - 1;
    const tka::Capacity& capacity =
        request.capacity || !has_budgets ? request.capacity : claims[i].capacity;
    std::string subject = instances.size() > 1 ? fmt::format("tree {}: ", tree + 1) : "";
    if (has_budgets)
      subject += fmt::format("budget {}: ", claims[i].capacity.value_or(0).to_string());
    if (const auto& plan = claims[i].plan) subject += fmt::format("plan {}: ", plan->to_string());
    const auto [faults, totals] = naming_vertices(instances[tree], [&] {
      return audit(claims[i], constraint, numbers.program(), instances[tree], capacity,
                   model.compilation().limits());
    });
    if (faults.empty()) {
      console.print(fmt::format("{}valid: profit {}, weight {}\n", subject,
                                totals.profit.to_string(), totals.weight.to_string()));
    } else {
      console.print(subject + "invalid\n");
      for (const std::string& fault : faults) console.note(subject + fault);
      status = Exit::no;
    }
  }
  return status;
}

}  // namespace tkac
