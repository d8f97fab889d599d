#include <fmt/format.h>

#include <array>

#include "driver/front_end.hpp"
#include "facade/compilation.hpp"
#include "verify/equiv.hpp"

namespace tkac {
namespace {

/// A param needs to be in only one of the files.
std::array<Constraint, 2> load_both(const std::string& first, const std::string& second,
                                    const tka::CompileOptions& options, const Console& console) {
  LoadOptions loading = tka::detail::load_options(options);
  loading.allow_unused_defines = true;
  std::array both{load_constraint(first, loading), load_constraint(second, loading)};
  std::vector<std::string> params;
  for (const Constraint& constraint : both) {
    for (const std::string& warning : constraint.warnings) console.warn(warning);
    params.insert(params.end(), constraint.params.begin(), constraint.params.end());
  }
  check_defines(options.params, params);
  return both;
}

}  // namespace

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

  const auto [first, second] = load_both(first_file, second_file, front_end.options(), console);
  const auto difference =
      find_difference(first, second, tka::detail::limits_of(front_end.options()));
  const std::string verdict =
      difference ? describe(*difference, first_file, second_file)
                 : fmt::format("{} and {} state the same constraint\n", first_file, second_file);
  console.print(tka::command::terminal_safe(verdict, "\n"));
  return difference ? Exit::no : Exit::yes;
}

}  // namespace tkac
