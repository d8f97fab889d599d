#include "formats/edge_table.hpp"

#include <fmt/format.h>

#include <optional>
#include <string>
#include <unordered_map>

#include "formats/graph.hpp"
#include "formats/id_index.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

/// Either an id is given twice, or the rows hang from one vertex with no row that the flags would
/// neither add nor drop. Gives which, or nothing if the rows are vertices.
std::string sign_of_edges(const Sheet& sheet, std::size_t ids, std::size_t parents,
                          const ReadOptions& options) {
  IdIndex index(sheet, ids);
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (sheet.cell(row, ids).empty()) return {};
    if (index.insert(row) != IdIndex::absent)
      return in_quotes(sheet.cell(row, ids)) + " is given twice";
  }
  std::optional<std::string_view> top;
  bool is_refused = false;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const std::string_view parent = sheet.cell(row, parents);
    if (parent == sheet.cell(row, ids)) return {};
    if (index.find_loosely(parent) != IdIndex::absent) continue;
    if (is_root_mark(parent) || top.value_or(parent) != parent) return {};
    top = parent;
    is_refused = is_refused || options.root != sheet.cell(row, ids);
  }
  const bool is_unknown = is_refused && options.unknown_parents == UnknownParents::refuse &&
                          options.root != top && options.root != without_fraction(top.value_or(""));
  return is_unknown ? in_quotes(top.value_or("")) + " has no row" : "";
}

}  // namespace

std::vector<std::uint32_t> turn_edges(Sheet& sheet, std::size_t id_column,
                                      std::size_t parent_column, const ReadOptions& options,
                                      Warnings& warnings) {
  if (!options.root) return {};
  const std::string sign = sign_of_edges(sheet, id_column, parent_column, options);
  if (sign.empty()) return {};
  Graph graph(sheet.file());
  std::unordered_map<std::string, Vertex> nodes;
  const auto node_called = [&](std::string_view name) {
    const auto [entry, is_new] =
        nodes.try_emplace(without_fraction(name), static_cast<Vertex>(nodes.size()));
    if (is_new) graph.nodes.push_back({graph.sheet.store(name)});
    return entry->second;
  };
  std::vector<std::size_t> rows;  // by edge
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const std::string_view id = sheet.cell(row, id_column);
    const std::string_view parent = sheet.cell(row, parent_column);
    // A row with one end is a vertex alone, or holds the root's own cells.
    if (id.empty() || is_missing(parent) || parent == id) continue;
    graph.edges.push_back({node_called(parent), node_called(id), sheet.line(row)});
    rows.push_back(row);
  }
  const auto root = nodes.find(without_fraction(*options.root));
  if (root == nodes.end()) refuse_root(sheet.file(), *options.root);
  const EdgesUp up = edges_up(graph, root->second, {});

  std::vector<std::uint32_t> turned;
  for (std::size_t edge = 0; edge < rows.size(); ++edge) {
    if (up[graph.edges[edge].to] == &graph.edges[edge]) continue;
    sheet.swap_cells(rows[edge], id_column, parent_column);
    turned.push_back(sheet.line(rows[edge]));
  }
  if (!turned.empty()) {
    warnings.push_back(
        fmt::format("{}:{}: {}, so the rows are read as edges, and {} turned to lead away from {}; "
                    "an edge's cells "
                    "count for its farther end",
                    sheet.file(), turned[0], sign, count_of(turned.size(), "is", "are"),
                    in_quotes(*options.root)));
  }
  return turned;
}

}  // namespace tka::formats
