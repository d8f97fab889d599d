#include "driver/front_end.hpp"

#include <fmt/format.h>

#include "command/flag_values.hpp"
#include "formula/load.hpp"
#include "plan/cheapest_machine.hpp"

namespace tkac {

void FrontEnd::add_flags(CommandLine& line) {
  line.group("Compiling the constraint");
  line.repeated("-D", "NAME=VALUE", "Override a param", defines_);
  line.repeated("-I", "FOLDER", "Look for imports here too", include_folders_);
  line.option(
      "--max-states", "N",
      fmt::format("Give up on an automaton past N states; the default is {}", limits_.max_states),
      [this](const std::string& text) {
        limits_.max_states = tka::command::parse_count(text, 1, 100'000'000);
      });
}

Constraint FrontEnd::load(const std::string& file) const { return read(file, false); }

std::pair<Constraint, Constraint> FrontEnd::load_both(const std::string& first,
                                                      const std::string& second) const {
  std::pair both{read(first, true), read(second, true)};
  std::vector<std::string> params = both.first.params;
  params.insert(params.end(), both.second.params.begin(), both.second.params.end());
  check_defines(defines_, params);
  return both;
}

Machine FrontEnd::build(const Constraint& constraint, bool for_source) const {
  Machine machine = cheapest_machine(constraint, {limits_.max_states, for_source});
  if (for_source) add_form_with_counters(machine, constraint, limits_);
  if (machine.states() == 0) {
    console_.warn(constraint.files.front().string() +
                  ": nothing satisfies this constraint, so every solve will be infeasible");
  }
  return machine;
}

Constraint FrontEnd::read(const std::string& file, bool allow_unused_defines) const {
  Constraint constraint =
      load_constraint(file, {.defines = defines_,
                             .include_folders = {include_folders_.begin(), include_folders_.end()},
                             .allow_unused_defines = allow_unused_defines});
  for (const std::string& warning : constraint.warnings) console_.warn(warning);
  return constraint;
}

}  // namespace tkac
