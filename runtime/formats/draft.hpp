#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/sheet.hpp"
#include "tka/tree.hpp"

namespace tka::formats {

/// What every reader makes: rows with distinct ids, and parents that may still hold a cycle.
struct Draft {
  Sheet sheet;
  std::size_t id_column = 0;
  std::vector<Vertex> parents{};
  std::optional<std::size_t> parent_column{};

  std::string_view id(Vertex vertex) const {
    return sheet.cell(static_cast<std::size_t>(vertex), id_column);
  }
};

/// The vertex that --root names. Throws InputError if there is none.
Vertex find_root(const Sheet& sheet, std::size_t id_column, const std::string& id);

/// Turns the edges above `root` around; there must be no cycle. Cells of `edge_column` stay with
/// their edge, and all others with their vertex.
void reroot(Draft& draft, Vertex root, std::optional<std::size_t> edge_column);

/// Throws InputError with the ids on a cycle, if there is one.
Tree checked_tree(const Draft& draft);

}  // namespace tka::formats
