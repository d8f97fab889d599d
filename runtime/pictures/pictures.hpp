#pragma once

#include <string>
#include <string_view>

#include "formats/tree_table.hpp"
#include "tka/detail/program.hpp"

namespace tka::pictures {

enum class Kind { svg, dot, html };

/// The kind that a path's extension asks for. Throws InputError for any other, so call it before
/// the solve.
Kind kind_of(std::string_view path);

/// What a picture shows. The result may have no answer, or an answer with no sets.
struct Scene {
  const formats::TreeTable& table;
  const detail::Signature& signature;
  const Result<detail::Choice>& result;
  Capacity capacity;
};

/// The whole text of the file. If the result has a frontier, an SVG shows the budget curve instead
/// of the tree, and a page shows both. The size of an SVG or DOT picture is bounded on any tree.
std::string draw(const Scene& scene, Kind kind);

}  // namespace tka::pictures
