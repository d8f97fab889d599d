#include "driver/front_end.hpp"

#include <fmt/format.h>

#include "automaton/limits.hpp"
#include "command/flag_values.hpp"
#include "facade/compilation.hpp"

namespace tkac {

void FrontEnd::add_flags(CommandLine& line) {
  line.group("Compiling the constraint");
  line.repeated("-D", "NAME=VALUE", "Override a param", defines_);
  line.repeated("-I", "FOLDER", "Look for imports here too", import_folders_);
  line.option(
      "--max-states", "N",
      fmt::format("Give up on an automaton past N states; the default is {}", Limits().max_states),
      [this](const std::string& text) {
        max_states_ = tka::command::parse_count(text, 1, tka::detail::highest_max_states);
      });
}

tka::CompileOptions FrontEnd::options() const {
  return {defines_, {import_folders_.begin(), import_folders_.end()}, max_states_};
}

tka::Model FrontEnd::load(const std::string& file) {
  tka::Model model = tka::Model::load(file, options());
  warn(model);
  return model;
}

void FrontEnd::warn(const tka::Model& model) {
  const std::vector<std::string> warnings = model.warnings();
  for (; warned_ < warnings.size(); ++warned_) console_.warn(warnings[warned_]);
}

}  // namespace tkac
