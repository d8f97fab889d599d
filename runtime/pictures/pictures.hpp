#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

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

  std::span<const Number> budgets{};
  /// One for each budget, of which `result` is the last, or else the plans, of which it is the
  /// first.
  std::span<const Result<detail::Choice>> plans{};

  /// The frontier, or the best profit for each budget that has an answer.
  std::vector<Totals> curve() const;
};

/// The whole text of the file. If the scene has a curve, an SVG shows the budget curve instead
/// of the tree, and a page shows both. The size of an SVG or DOT picture is bounded on any tree.
std::string draw(const Scene& scene, Kind kind);

}  // namespace tka::pictures
