#include "formats/paths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "formats/expansion.hpp"
#include "formats/id_index.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

/// One name in a row's id, and the length of the id up to its end.
struct PathPart {
  std::string_view name;
  std::size_t end;
};

/// A trie of the paths. The text of the sheet must stay as it is while it is in use.
class PathLinker {
 public:
  PathLinker(Sheet& sheet, std::size_t ids) : sheet_(sheet), ids_(ids) {
    nodes_.reserve(sheet.rows());
    children_.reserve(sheet.rows());
  }

  void add(std::size_t row, std::span<const PathPart> parts) {
    if (parts.empty()) {
      fail_at(sheet_.file(), sheet_.line(row),
              fmt::format("the path is empty (column {})", in_quotes(sheet_.header(ids_))));
    }
    Vertex node = -1;
    for (const auto& [name, end] : parts) {
      const auto [entry, is_new] = children_.try_emplace({node, name}, nodes_.size());
      if (is_new) {
        const Sheet::Slice id{sheet_.slice(row, ids_).offset, static_cast<std::uint32_t>(end)};
        nodes_.push_back({node, id, sheet_.line(row)});
      }
      node = entry->second;
    }
    const Vertex earlier = std::exchange(nodes_[node].row, static_cast<Vertex>(row));
    if (earlier >= 0) IdIndex::refuse_twice(sheet_, ids_, earlier, row);
  }

  /// Gives the missing ancestors their rows, and each row its parent.
  std::vector<Vertex> parents() {
    std::vector<Vertex> parents(nodes_.size());
    for (Node& node : nodes_) {
      if (node.row < 0) {
        const std::size_t row = sheet_.add_row(node.line);
        sheet_.set(row, ids_, node.id);
        node.row = static_cast<Vertex>(row);
      }
      parents[node.row] = node.parent < 0 ? -1 : nodes_[node.parent].row;
    }
    return parents;
  }

 private:
  struct Node {
    Vertex parent;
    Sheet::Slice id;
    std::uint32_t line;
    Vertex row = -1;
  };
  using Key = std::pair<Vertex, std::string_view>;
  struct KeyHash {
    std::size_t operator()(const Key& key) const {
      return std::hash<std::string_view>()(key.second) + static_cast<std::size_t>(key.first);
    }
  };

  Sheet& sheet_;
  std::size_t ids_;
  std::vector<Node> nodes_;
  std::unordered_map<Key, Vertex, KeyHash> children_;
};

void split_path(std::string_view path, std::string_view separator, std::vector<PathPart>& parts) {
  parts.clear();
  if (path.starts_with(separator)) parts.push_back({"", separator.size()});
  for (std::size_t start = 0; start < path.size();) {
    const std::size_t end = std::min(path.find(separator, start), path.size());
    const std::string_view name = trim(path.substr(start, end - start));
    if (!name.empty())
      parts.push_back({name, static_cast<std::size_t>(name.data() - path.data()) + name.size()});
    start = end + separator.size();
  }
}

/// Makes `levels`, which hold those of the row above, this row's. Tells whether any were kept.
bool read_levels(const Sheet& sheet, std::size_t row, std::span<const std::size_t> columns,
                 std::vector<std::string>& levels) {
  const auto cell = [&](std::size_t level) { return trim(sheet.cell(row, columns[level])); };
  std::size_t first = 0;
  while (first < columns.size() && cell(first).empty()) ++first;
  if (first == columns.size()) fail_at(sheet.file(), sheet.line(row), "every level is empty");
  // A mark such as NA above a name is itself a name.
  std::size_t end = columns.size();
  while (end > first + 1 && is_missing(cell(end - 1))) --end;
  levels.resize(first);
  for (std::size_t level = first; level < end; ++level) levels.emplace_back(cell(level));
  return first > 0 && !levels[0].empty();
}

/// Fills the column `ids`. Gives the end of each level in its id, row after row, since a level may
/// itself hold a slash.
std::vector<std::uint32_t> join_levels(Sheet& sheet, std::span<const std::size_t> columns,
                                       std::size_t ids, Warnings& warnings) {
  ExpansionLimit limit(sheet.file(), sheet.buffer().size() + sheet.rows() * columns.size());
  std::vector<std::uint32_t> ends;
  std::vector<std::string> levels;
  bool has_filled_down = false;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (read_levels(sheet, row, columns, levels) && !std::exchange(has_filled_down, true)) {
      warnings.push_back(fmt::format(
          "{}: levels that are empty at the start of a row are taken from the row above",
          sheet.place(row)));
    }
    std::string id;
    for (const std::string& level : levels) {
      if (level.empty()) continue;
      id.append(id.empty() ? "" : "/").append(level);
      ends.push_back(static_cast<std::uint32_t>(id.size()));
    }
    limit.spend(id.size(), sheet.line(row));
    sheet.set(row, ids, id);
  }
  return ends;
}

}  // namespace

Draft link_by_paths(Sheet sheet, std::size_t column, std::string_view separator) {
  PathLinker linker(sheet, column);
  std::vector<PathPart> parts;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    split_path(sheet.cell(row, column), separator, parts);
    linker.add(row, parts);
  }
  std::vector<Vertex> parents = linker.parents();
  return {std::move(sheet), column, std::move(parents)};
}

Draft link_by_levels(Sheet sheet, std::span<const std::size_t> columns, Warnings& warnings) {
  const std::size_t ids = sheet.add_column(sheet.find("id") ? "id of levels" : "id");
  const std::vector<std::uint32_t> ends = join_levels(sheet, columns, ids, warnings);
  PathLinker linker(sheet, ids);
  std::vector<PathPart> parts;
  auto end = ends.begin();
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const std::string_view id = sheet.cell(row, ids);
    parts.clear();
    for (std::size_t start = 0; start < id.size(); start = *end++ + 1)
      parts.push_back({id.substr(start, *end - start), *end});
    linker.add(row, parts);
  }
  std::vector<Vertex> parents = linker.parents();
  IdIndex::of_all_rows(sheet, ids);  // the levels a/b, c and a, b/c would share an id
  return {std::move(sheet), ids, std::move(parents)};
}

}  // namespace tka::formats
