#include "driver/front_end.hpp"
#include "tka/error.hpp"

namespace tkac {

Exit explain_command(Arguments arguments, const Console& console) {
  std::string file;
  bool as_json = false;
  bool as_dot = false;
  FrontEnd front_end(console);
  CommandLine line("tkac explain", "Shows a constraint's automaton, and what a solve will cost.",
                   "Examples:\n"
                   "  tkac explain fish.tka -D limit=5\n"
                   "  tkac explain fish.tka --dot | dot -Tsvg > automaton.svg");
  line.positional("FILE", file, "The constraint, a .tka file");
  line.flag("--json", as_json, "Print the facts as JSON");
  line.flag("--dot", as_dot, "Print the automaton for Graphviz");
  front_end.add_flags(line);
  if (!line.parse(arguments, console)) return Exit::yes;
  if (as_json && as_dot) throw tka::InputError("give --json or --dot, not both");

  using enum tka::ExplainAs;
  const tka::Model model = front_end.load(file);
  const std::string report = model.explain(as_json ? json : as_dot ? dot : text);
  front_end.warn(model);
  console.print(report);
  return Exit::yes;
}

}  // namespace tkac
