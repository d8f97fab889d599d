#include "formats/draft.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/id_index.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

bool is_root_mark(std::string_view parent) {
  return is_one_of(without_fraction(trim(parent)), {"", "NA", "null", "none", "-", "-1", "0"});
}

/// A spreadsheet's last row of sums would otherwise be a root that earns as much as all the rest.
void drop_totals(Sheet& sheet, std::size_t ids, std::size_t parents, Warnings& warnings) {
  if (!sheet.delimiter || sheet.rows() < 3) return;
  const std::size_t last = sheet.rows() - 1;
  const std::string_view id = sheet.cell(last, ids);
  if (!is_one_of(id, {"total", "totals", "total:", "grand total"})) return;
  if (!sheet.cell(last, parents).empty()) return;
  for (std::size_t row = 0; row < last; ++row) {
    if (sheet.cell(row, parents) == id) return;
  }
  warnings.push_back(
      fmt::format("{}: the last row, {}, is left out as a row of totals; if it is a vertex, write "
                  "- as its parent",
                  sheet.place(last), in_quotes(id)));
  sheet.drop_last_row();
}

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

/// Each walk up marks vertices with its start, and so knows when it meets itself.
void refuse_cycle(const Draft& draft) {
  std::vector<Vertex> walk(draft.parents.size(), -1);
  for (Vertex start = 0; start < static_cast<Vertex>(walk.size()); ++start) {
    Vertex v = start;
    for (; v >= 0 && walk[v] < 0; v = draft.parents[v]) walk[v] = start;
    if (v < 0 || walk[v] != start) continue;
    fail_at(draft.sheet.file(), draft.sheet.line(static_cast<std::size_t>(v)),
            "the parents form a cycle: " + cycle_from(draft, v));
  }
}

}  // namespace

Draft link_rows(Sheet sheet, const ReadOptions& options, Warnings& warnings) {
  const std::size_t ids = sheet.require("id", options.id_header);
  const std::size_t parent_ids = sheet.require("parent", options.parent_header);
  drop_totals(sheet, ids, parent_ids, warnings);
  const IdIndex index = IdIndex::of_all_rows(sheet, ids);

  std::vector<Vertex> parents = index.find_all(parent_ids);
  for (std::size_t row = 0; row < parents.size(); ++row) {
    const std::string_view name = sheet.cell(row, parent_ids);
    Vertex parent = parents[row];
    if (parent == IdIndex::absent && !name.empty()) parent = index.find_loosely(name);
    if (parent == IdIndex::absent && !name.empty() && !is_root_mark(name)) {
      fail_at(sheet.file(), sheet.line(row),
              fmt::format("unknown parent {} in column {}: no row has this id", in_quotes(name),
                          in_quotes(sheet.header(parent_ids))));
    }
    parents[row] = parent == static_cast<Vertex>(row) ? -1 : parent;
  }
  return {std::move(sheet), ids, std::move(parents), parent_ids};
}

Vertex find_root(const Draft& draft, const std::string& id) {
  for (Vertex v = 0; v < static_cast<Vertex>(draft.sheet.rows()); ++v) {
    if (draft.id(v) == id) return v;
  }
  throw InputError(fmt::format("{}: --root names {}, but no vertex has this id", draft.sheet.file(),
                               in_quotes(id)));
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
