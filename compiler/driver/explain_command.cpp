#include "driver/front_end.hpp"
#include "explain/explain.hpp"
#include "plan/cost.hpp"
#include "tka/error.hpp"

namespace tkac {

Exit explain_command(Arguments arguments, const Console& console) {
  std::string file;
  bool json = false;
  bool dot = false;
  FrontEnd front_end(console);
  CommandLine line("tkac explain", "Shows a constraint's automaton, and what a solve will cost.",
                   "Examples:\n"
                   "  tkac explain fish.tka -D limit=5\n"
                   "  tkac explain fish.tka --dot | dot -Tsvg > automaton.svg");
  line.positional("FILE", file, "The constraint, a .tka file");
  line.flag("--json", json, "Print the facts as JSON");
  line.flag("--dot", dot, "Print the automaton for Graphviz");
  front_end.add_flags(line);
  if (!line.parse(arguments, console)) return Exit::yes;
  if (json && dot) throw tka::InputError("give --json or --dot, not both");

  const Machine machine = front_end.build(front_end.load(file));
  if (dot) {
    console.print(explain_dot(machine));
  } else {
    console.print((json ? explain_json : explain_text)(machine, least_cost_of(machine)));
  }
  return Exit::yes;
}

}  // namespace tkac
