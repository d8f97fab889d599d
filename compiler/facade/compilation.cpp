#include "facade/compilation.hpp"

#include <memory>

#include "plan/cheapest_machine.hpp"

namespace tka::detail {

tkac::LoadOptions load_options(const CompileOptions& options) {
  return {.defines = options.params, .include_folders = options.import_folders};
}

tkac::Limits limits_of(const CompileOptions& options) {
  tkac::Limits limits;
  limits.max_states = options.max_states.value_or(limits.max_states);
  if (limits.max_states < 1 || limits.max_states > highest_max_states)
    throw InputError("--max-states: expected a whole number from 1 to " +
                     std::to_string(highest_max_states));
  return limits;
}

std::vector<std::string> Compilation::warnings() const {
  std::vector<std::string> all = constraint_.warnings;
  if (never_holds_) {
    all.push_back(constraint_.files.front().string() +
                  ": nothing satisfies this constraint, so every solve will be infeasible");
  }
  return all;
}

tkac::Machine Compilation::machine(bool for_source, const Poll& poll) const {
  tkac::Machine built = cheapest_machine(constraint_, {limits_.max_states, for_source, poll});
  if (for_source) add_form_with_counters(built, constraint_, limits_);
  if (built.states() == 0) never_holds_ = true;
  return built;
}

const Program& Compilation::program(Method method, const Poll& poll) const {
  const std::lock_guard lock(mutex_);
  auto& linked = method == Method::divide ? for_divide_ : usual_;
  if (!linked) {
    tkac::Machine built = machine(false, poll);
    if (method == Method::divide) add_form_with_counters(built, constraint_, limits_with(poll));
    linked.emplace(std::move(built));
  }
  return linked->program();
}

command::Recompile Compilation::recompile() const {
  return [this](const std::vector<bool>& kept, const Poll& poll) {
    const auto fewer = std::make_shared<tkac::LinkedProgram>(
        build_machine(with_requirements(constraint_, kept), limits_with(poll)));
    return std::shared_ptr<const Program>(fewer, &fewer->program());
  };
}

}  // namespace tka::detail
