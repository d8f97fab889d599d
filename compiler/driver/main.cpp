#include <fmt/format.h>

#include <array>
#include <filesystem>
#include <string_view>
#include <utility>
#include <vector>

#include "driver/commands.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

/// Where the name of a command would stand: after any -D and -I, which every command takes.
std::size_t command_position(Arguments arguments) {
  std::size_t at = 1;
  while (at < arguments.size()) {
    const std::string_view word = arguments[at];
    if (!word.starts_with("-D") && !word.starts_with("-I")) break;
    at += word.size() == 2 ? 2 : 1;
  }
  return at;
}

Exit dispatch(Arguments arguments, const Console& console) {
  constexpr std::array commands = {
      std::pair{"solve", &solve_command}, std::pair{"explain", &explain_command},
      std::pair{"check", &check_command}, std::pair{"equiv", &equiv_command},
      std::pair{"export", &export_command}};
  const std::size_t at = command_position(arguments);
  const std::string_view first = at < arguments.size() ? arguments[at] : "-";
  for (const auto& [name, command] : commands) {
    if (first != name) continue;
    std::vector<const char*> others(arguments.begin(), arguments.end());
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(at));
    return command(others, console);
  }
  if (first.find_first_of("-./\\") == std::string_view::npos && !std::filesystem::exists(first)) {
    throw tka::InputError(fmt::format(
        "'{}' is neither a .tka file nor one of solve, explain, check, equiv and export; "
        "see 'tkac --help'",
        first));
  }
  return compile_command(arguments, console);
}

}  // namespace
}  // namespace tkac

int main(int argc, char** argv) {
  return tka::command::run_process("tkac", argc, argv, tkac::dispatch);
}
