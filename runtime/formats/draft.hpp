#pragma once

#include <cstddef>
#include <cstdint>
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
  /// The lines, rising, of the rows whose id and parent have changed places.
  std::vector<std::uint32_t> turned_lines{};

  std::string_view id(Vertex vertex) const {
    return sheet.cell(static_cast<std::size_t>(vertex), id_column);
  }
};

[[noreturn]] void refuse_root(const std::string& file, const std::string& id);
/// The vertex that --root names. Throws InputError if there is none.
Vertex find_root(const Sheet& sheet, std::size_t id_column, const std::string& id);

/// Turns the edges above `root` around; there must be no cycle. Cells of `edge_column` stay with
/// their edge, and all others with their vertex.
void reroot(Draft& draft, Vertex root, std::optional<std::size_t> edge_column);

/// A vertex on a cycle, or -1. `parent_of` gives -1 for a root. Each walk up marks vertices with
/// its start, and so knows when it meets itself.
template <class ParentOf>
Vertex vertex_on_a_cycle(std::size_t vertices, ParentOf parent_of) {
  std::vector<Vertex> walk(vertices, -1);
  for (Vertex start = 0; start < static_cast<Vertex>(vertices); ++start) {
    Vertex v = start;
    for (; v >= 0 && walk[v] < 0; v = parent_of(v)) walk[v] = start;
    if (v >= 0 && walk[v] == start) return v;
  }
  return -1;
}

/// Throws InputError with the ids on a cycle, if there is one.
Tree checked_tree(const Draft& draft);

}  // namespace tka::formats
