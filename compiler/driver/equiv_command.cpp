#include <fmt/format.h>

#include "driver/front_end.hpp"
#include "verify/equiv.hpp"

namespace tkac {

Exit equiv_command(Arguments arguments, const Console& console) {
  std::string first_file;
  std::string second_file;
  FrontEnd front_end(console);
  CommandLine line("tkac equiv",
                   "Proves that two constraints agree, or shows a smallest tree where they do not.",
                   "Example:\n"
                   "  tkac equiv by_rules.tka by_formula.tka -D k=2\n\n"
                   "Exit status: 0 the same, 1 different, 2 bad input, 3 a limit was reached.");
  line.positional("FIRST", first_file, "A .tka file");
  line.positional("SECOND", second_file, "Another");
  front_end.add_flags(line);
  if (!line.parse(arguments, console)) return Exit::yes;

  const auto [first, second] = front_end.load_both(first_file, second_file);
  const auto difference = find_difference(first, second, front_end.limits());
  const std::string verdict =
      difference ? describe(*difference, first_file, second_file)
                 : fmt::format("{} and {} state the same constraint\n", first_file, second_file);
  console.print(tka::command::terminal_safe(verdict, "\n"));
  return difference ? Exit::no : Exit::yes;
}

}  // namespace tkac
