#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <string_view>
#include <utility>

#include "driver/commands.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

Exit dispatch(Arguments arguments, const Console& console) {
  constexpr std::array commands = {
      std::pair{"solve", &solve_command}, std::pair{"explain", &explain_command},
      std::pair{"check", &check_command}, std::pair{"equiv", &equiv_command}};
  const std::string_view first = arguments.size() > 1 ? arguments[1] : "-";
  for (const auto& [name, command] : commands) {
    if (first == name) return command(arguments.subspan(1), console);
  }
  if (first.find_first_of("-./") == std::string_view::npos && !std::filesystem::exists(first)) {
    throw tka::InputError(fmt::format(
        "'{}' is neither a .tka file nor one of solve, explain, check and equiv; see 'tkac --help'",
        first));
  }
  return compile_command(arguments, console);
}

}  // namespace
}  // namespace tkac

int main(int argc, char** argv) {
  return tka::command::run_process("tkac", [&](const tkac::Console& console) {
    return tkac::dispatch({argv, static_cast<std::size_t>(argc)}, console);
  });
}
