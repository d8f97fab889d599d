#include <fmt/format.h>

#include "command/solve_command.hpp"
#include "command/solve_flags.hpp"

namespace tka::detail {

namespace {

std::vector<std::optional<Number>> param_values(const std::vector<std::string>& defines,
                                                const Model& model) {
  std::vector<std::optional<Number>> values(model.params.size());
  for (const std::string& define : defines) {
    const std::size_t equals = define.find('=');
    const auto value =
        equals == std::string::npos ? std::nullopt : Number::parse(define.substr(equals + 1));
    if (!value) throw InputError(fmt::format("-D {}: expected NAME=NUMBER", define));
    std::string others;
    bool is_known = false;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (!model.params[i].is_settable) continue;
      others += fmt::format("{}{}", others.empty() ? "; it can set " : ", ", model.params[i].name);
      if (model.params[i].name != define.substr(0, equals)) continue;
      values[i] = value;
      is_known = true;
    }
    if (is_known) continue;
    throw InputError(
        fmt::format("-D {}: this solver has no such param that only numbers read{}. Any other "
                    "takes a new solver from tkac",
                    define, others));
  }
  return values;
}

}  // namespace

int solver_main(const Program& program, int argc, const char* const* argv) {
  const auto solve = [&](command::Arguments arguments, const command::Console& console) {
    const std::string& name = console.program;
    command::SolveRequest request;
    command::CommandLine line(
        name, fmt::format("Finds the best choice that {}.tka allows.", program.signature.name),
        command::solve_examples(name));
    add_solve_flags(line, request);
    std::vector<std::string> defines;
    line.group("Numbers");
    line.repeated("-D", "NAME=VALUE", "Override a param that only numbers read", defines);
    if (!line.parse(arguments, console)) return command::Exit::yes;
    request.params = param_values(defines, model_of(program));
    command::PreparationClock clock(request, console);
    return run_solve(program, request, clock, console);
  };
  return command::run_process({}, argc, argv, solve);
}

}  // namespace tka::detail
