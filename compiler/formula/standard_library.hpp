#pragma once

#include <string_view>
#include <vector>

#include "source/source_file.hpp"

namespace tkac {

struct StandardDefinition {
  std::string_view name;
  Span text;
};

/// The predicates of grammar/std.tka, found without parsing it: a run parses only those it uses.
const std::vector<StandardDefinition>& standard_definitions();

}  // namespace tkac
