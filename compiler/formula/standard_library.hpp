#pragma once

#include <vector>

#include "syntax/ast.hpp"

namespace tkac {

/// The predicates of grammar/std.tka, which the build has parsed.
const std::vector<syntax::Pred>& standard_predicates();

}  // namespace tkac
