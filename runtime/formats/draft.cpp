#include "formats/draft.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

/// The cycle that vertex `start` is on, as "'a' -> 'b' -> 'a'" from child to parent.
std::string cycle_from(const Draft& draft, Vertex start) {
  constexpr int max_shown = 8;
  std::string text = in_quotes(draft.id(start));
  Vertex v = draft.parents[start];
  for (int shown = 1; v != start && shown < max_shown; ++shown, v = draft.parents[v]) {
    text += " -> " + in_quotes(draft.id(v));
  }
  return text + (v == start ? " -> " : " -> ... -> ") + in_quotes(draft.id(start));
}

void refuse_cycle(const Draft& draft) {
  const Vertex v =
      vertex_on_a_cycle(draft.parents.size(), [&](Vertex own) { return draft.parents[own]; });
  if (v < 0) return;
  fail_at(draft.sheet.file(), draft.sheet.line(static_cast<std::size_t>(v)),
          "the parents form a cycle: " + cycle_from(draft, v));
}

}  // namespace

void refuse_root(const std::string& file, const std::string& id) {
  throw InputError(
      fmt::format("{}: --root names {}, but no vertex has this id", file, in_quotes(id)));
}

Vertex find_root(const Sheet& sheet, std::size_t id_column, const std::string& id) {
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.cell(row, id_column) == id) return static_cast<Vertex>(row);
  }
  refuse_root(sheet.file(), id);
}

void reroot(Draft& draft, Vertex root, std::optional<std::size_t> edge_column) {
  Vertex below = -1;
  std::string carried;
  for (Vertex v = root; v >= 0;) {
    if (edge_column) {
      const auto row = static_cast<std::size_t>(v);
      std::string own(draft.sheet.cell(row, *edge_column));
      draft.sheet.set(row, *edge_column, carried);
      carried = std::move(own);
    }
    const Vertex above = std::exchange(draft.parents[v], below);
    below = std::exchange(v, above);
  }
}

Tree checked_tree(const Draft& draft) {
  try {
    return Tree(draft.parents);
  } catch (const InputError&) {
    refuse_cycle(draft);
    throw;
  }
}

}  // namespace tka::formats
