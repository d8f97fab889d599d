#include "formula/load.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formula/declarations.hpp"
#include "formula/separate.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

Defines parse_defines(const std::vector<std::string>& texts) {
  Defines defines;
  for (const std::string& text : texts) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals == std::string::npos) {
      throw tka::InputError(fmt::format("-D {}: error: expected name=value", text));
    }
    const std::string written = text.substr(equals + 1);
    const std::optional<tka::Number> value = tka::Number::parse(written);
    if (!value) {
      throw tka::InputError(fmt::format("-D {}: error: '{}' is not a number", text, written));
    }
    defines[text.substr(0, equals)] = *value;
  }
  return defines;
}

}  // namespace

void check_defines(const std::vector<std::string>& defines,
                   const std::vector<std::string>& params) {
  for (const auto& [name, value] : parse_defines(defines)) {
    if (std::ranges::count(params, name) > 0) continue;
    std::string fix = suggestion(name, params);
    if (fix.empty()) {
      for (const std::string& param : params) fix += (fix.empty() ? "; there are: " : ", ") + param;
    }
    throw tka::InputError(fmt::format("-D {}={}: error: no param is named '{}'{}", name,
                                      value.to_string(), name, fix));
  }
}

Constraint load_constraint(const std::filesystem::path& file, const LoadOptions& options) {
  return load_constraint_text(read_source_text(file), options, file);
}

Constraint load_constraint_text(std::string text, const LoadOptions& options,
                                const std::filesystem::path& file) {
  const Defines defines = parse_defines(options.defines);
  const auto logic = std::make_shared<Logic>();
  Diagnostics diagnostics;
  const std::deque<Module> modules =
      read_modules(file, std::move(text), options.include_folders, *logic->sources, diagnostics);
  // Names from a statement that did not parse would all be reported as unknown.
  diagnostics.throw_if_failed();

  Constraint constraint;
  constraint.signature.name = file.stem().string();
  resolve_modules(modules, defines, constraint, *logic, diagnostics);
  diagnostics.throw_if_failed();
  if (!options.allow_unused_defines) check_defines(options.defines, constraint.params);

  for (const Module& module : modules) constraint.files.push_back(module.path);
  constraint.warnings = diagnostics.warnings();
  constraint.logic = logic;
  add_numbers(*logic, constraint.signature);
  return constraint;
}

Constraint with_requirements(Constraint constraint, const std::vector<bool>& kept) {
  const auto logic = std::make_shared<Logic>(*constraint.logic);
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (!kept[i]) logic->requirements[i].formula = {};
  }
  constraint.logic = logic;
  add_numbers(*logic, constraint.signature);
  return constraint;
}

}  // namespace tkac
