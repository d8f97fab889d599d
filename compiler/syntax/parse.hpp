#pragma once

#include <vector>

#include "source/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace tkac::syntax {

/// The statements in `text`. One with a syntax error is reported and left out.
/// Throws tka::LimitError for nesting that is too deep.
std::vector<Statement> parse(Span text, Diagnostics& diagnostics);

}  // namespace tkac::syntax
