#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <string>

#include "formula/constraint.hpp"
#include "formula/logic.hpp"
#include "formula/modules.hpp"

namespace tkac {

/// The values given with -D, by name.
using Defines = std::map<std::string, tka::Number, std::less<>>;

/// Resolves every statement, from the main module on, into `logic` and the signature and params of
/// `constraint`.
void resolve_modules(const std::deque<Module>& modules, const Defines& defines,
                     Constraint& constraint, Logic& logic, Diagnostics& diagnostics);

}  // namespace tkac
