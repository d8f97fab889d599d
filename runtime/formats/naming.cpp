#include "formats/naming.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "formats/id_index.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

using Rows = std::vector<std::size_t>;

class Namer {
 public:
  Namer(Draft& draft, std::optional<std::size_t> names)
      : sheet_(draft.sheet), ids_(draft.id_column), names_(names), taken_(sheet_, ids_) {
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      const std::int32_t first = has_id(row) ? taken_.insert(row) : IdIndex::absent;
      if (first != IdIndex::absent) IdIndex::refuse_twice(sheet_, ids_, first, row);
    }
  }

  /// Makes an id of each name that is free and that no other of `rows` has.
  void keep_unique_names(const Rows& rows) {
    if (!names_) return;
    IdIndex first_with_name(sheet_, *names_);
    std::vector<std::uint32_t> uses(sheet_.rows());
    occurrence_.resize(sheet_.rows());
    for (const std::size_t row : rows) {
      if (has_id(row) || name(row).empty()) continue;
      const std::int32_t first = first_with_name.insert(row);
      occurrence_[row] = ++uses[first == IdIndex::absent ? row : static_cast<std::size_t>(first)];
    }
    for (const std::size_t row : rows) {
      if (uses[row] == 1 && taken_.find(name(row)) == IdIndex::absent) {
        give(row, std::string(name(row)));
      }
    }
  }

  void number_the_rest(const Rows& rows) {
    for (const std::size_t row : rows) {
      if (has_id(row)) continue;
      give(row, fmt::format("{}#{}", name(row), name(row).empty() ? row + 1 : occurrence_[row]));
    }
  }

  bool has_id(std::size_t row) const { return !sheet_.cell(row, ids_).empty(); }

  void give(std::size_t row, std::string id) {
    while (taken_.find(id) != IdIndex::absent) id += fmt::format("#{}", row + 1);
    sheet_.set(row, ids_, id);
    taken_.insert(row);
  }

 private:
  std::string_view name(std::size_t row) const { return names_ ? sheet_.cell(row, *names_) : ""; }

  Sheet& sheet_;
  std::size_t ids_;
  std::optional<std::size_t> names_;
  IdIndex taken_;
  std::vector<std::uint32_t> occurrence_;
};

}  // namespace

void name_vertices(Draft& draft, std::optional<std::size_t> name_column) {
  Rows rows(draft.parents.size());
  std::iota(rows.begin(), rows.end(), 0);
  Namer namer(draft, name_column);
  namer.keep_unique_names(rows);
  namer.number_the_rest(rows);
}

void name_clades(Draft& draft, std::size_t name_column) {
  const auto n = static_cast<Vertex>(draft.parents.size());
  std::vector<Vertex> first_leaf(draft.parents.size(), -1);
  std::vector<Vertex> last_leaf = first_leaf;
  for (Vertex v = n - 1; v >= 0; --v) {
    if (last_leaf[v] < 0) first_leaf[v] = last_leaf[v] = v;
    const Vertex parent = draft.parents[v];
    if (parent < 0) continue;
    first_leaf[parent] = first_leaf[v];
    last_leaf[parent] = std::max(last_leaf[parent], last_leaf[v]);
  }
  Rows leaves;
  Rows clades;
  for (Vertex v = 0; v < n; ++v) {
    (last_leaf[v] == v ? leaves : clades).push_back(static_cast<std::size_t>(v));
  }

  Namer namer(draft, name_column);
  namer.keep_unique_names(leaves);
  namer.keep_unique_names(clades);
  namer.number_the_rest(leaves);
  constexpr std::size_t longest_part = 64;
  for (const std::size_t row : clades) {
    if (namer.has_id(row)) continue;
    namer.give(row, fmt::format("{}..{}", prefix_of(draft.id(first_leaf[row]), longest_part),
                                prefix_of(draft.id(last_leaf[row]), longest_part)));
  }
}

}  // namespace tka::formats
