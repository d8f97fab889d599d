#include "formats/layout_advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "formats/draft.hpp"
#include "formats/id_index.hpp"
#include "formats/text.hpp"
#include "tka/number.hpp"

namespace tka::formats {
namespace {

// Each guess looks at this much of the table, but for the search for a parent's row.
constexpr std::size_t sampled_columns = 30;
constexpr std::size_t sampled_rows = 200;

class LayoutGuess {
 public:
  LayoutGuess(const Sheet& sheet, const ReadOptions& options)
      : sheet_(sheet),
        options_(options),
        columns_(std::min(sheet.columns(), sampled_columns)),
        rows_(std::min(sheet.rows(), sampled_rows)),
        ids_(sheet.find(options.id_header)),
        parents_(sheet.find(options.parent_header)) {
    for (std::size_t column = 0; column < columns_; ++column)
      header_is_data_ = header_is_data_ || Number::parse(sheet.header(column));
  }

  /// Empty if nothing fits.
  std::string flags() {
    std::string flags = by_parents();
    if (flags.empty()) flags = by_paths();
    if (flags.empty()) flags = by_levels();
    return lacks_header() && !flags.empty() ? "--no-header " + flags : flags;
  }

 private:
  bool lacks_header() const {
    return header_is_data_ && sheet_.is_grid && !options_.no_header && !ids_ && !parents_;
  }
  std::string name_of(std::size_t column) const {
    return lacks_header() ? std::to_string(column + 1) : sheet_.header(column);
  }

  template <class Test>
  std::size_t count_cells(std::size_t column, Test test) const {
    std::size_t count = 0;
    for (std::size_t row = 0; row < rows_; ++row) count += test(sheet_.cell(row, column)) ? 1 : 0;
    return count;
  }

  bool has_numbers(std::size_t column) const {
    return count_cells(column,
                       [](auto cell) { return !is_missing(cell) && !Number::parse(cell); }) == 0;
  }

  bool is_key(std::size_t column, IdIndex& index) const {
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (sheet_.cell(row, column).empty() || index.insert(row) != IdIndex::absent) return false;
    }
    return true;
  }

  /// The sampled rows whose parent is another row or a root mark.
  std::size_t linked_rows(const IdIndex& index, std::size_t ids, std::size_t parents) const {
    const auto is_id = [&](std::string_view cell) {
      return !cell.empty() &&
             (cell == sheet_.header(ids) || index.find_loosely(cell) != IdIndex::absent);
    };
    if (rows_ == 0 || count_cells(parents, is_id) == 0) return 0;
    return count_cells(parents, [&](auto cell) { return is_id(cell) || is_root_mark(cell); });
  }

  bool has_cycle(const IdIndex& index, std::size_t parents) const {
    return vertex_on_a_cycle(sheet_.rows(), [&](Vertex v) {
             const Vertex parent =
                 index.find_loosely(sheet_.cell(static_cast<std::size_t>(v), parents));
             return parent == v ? -1 : parent;
           }) >= 0;
  }

  std::string by_parents() {
    std::size_t best = rows_ / 2;
    std::optional<std::pair<std::size_t, std::size_t>> links;
    for (std::size_t ids = 0; ids < columns_; ++ids) {
      IdIndex index(sheet_, ids);
      if (!is_key(ids, index)) continue;
      for (std::size_t parents = 0; parents < columns_; ++parents) {
        if (parents == ids || parents_.value_or(parents) != parents) continue;
        const std::size_t linked = linked_rows(index, ids, parents);
        if (linked <= best || has_cycle(index, parents)) continue;
        links = {ids, parents};
        best = linked;
      }
    }
    if (!links) return {};
    const auto [ids, parents] = *links;
    const std::string& first_id = sheet_.header(ids);
    header_is_data_ = header_is_data_ || is_root_mark(sheet_.header(parents)) ||
                      count_cells(parents, [&](auto cell) { return cell == first_id; }) > 0;
    std::vector<std::string> flags;
    if (ids_ != ids) flags.push_back("--column " + as_argument("id=" + name_of(ids)));
    if (!parents_) flags.push_back("--column " + as_argument("parent=" + name_of(parents)));
    return fmt::to_string(fmt::join(flags, " "));
  }

  std::string by_paths() const {
    for (const std::string_view separator : {"/", "\\", ">", "::", "|", ";", ".", ":"}) {
      for (std::size_t column = 0; column < columns_; ++column) {
        std::set<std::string_view> tops;
        const std::size_t paths = count_cells(column, [&](std::string_view cell) {
          tops.insert(trim(cell.substr(0, cell.find(separator))));
          return cell.find(separator) != std::string_view::npos;
        });
        IdIndex index(sheet_, column);
        if (2 * paths < rows_ || tops.size() == rows_ || has_numbers(column) ||
            !is_key(column, index))
          continue;
        return "--path " + as_argument(name_of(column)) +
               (separator == "/" ? "" : " --separator " + as_argument(separator));
      }
    }
    return {};
  }

  /// The first run of columns of text, if it tells the rows apart and its first column does not.
  std::string by_levels() const {
    std::size_t column = 0;
    while (column < columns_ && has_numbers(column)) ++column;
    std::vector<std::string> paths(rows_);
    std::vector<std::string> names;
    for (; column < columns_ && !has_numbers(column); ++column) {
      names.push_back(name_of(column));
      for (std::size_t row = 0; row < rows_; ++row)
        paths[row].append("/").append(sheet_.cell(row, column));
      if (std::set(paths.begin(), paths.end()).size() < rows_) continue;
      if (names.size() == 1) break;
      return "--levels " + as_argument(fmt::to_string(fmt::join(names, ",")));
    }
    return {};
  }

  const Sheet& sheet_;
  const ReadOptions& options_;
  std::size_t columns_;
  std::size_t rows_;
  std::optional<std::size_t> ids_;
  std::optional<std::size_t> parents_;
  bool header_is_data_ = false;
};

}  // namespace

std::string layout_advice(const Sheet& sheet, const ReadOptions& options) {
  if (options.path) return "Give one of them to --path";
  if (!options.levels.empty()) return "Give some of them to --levels";
  const std::string flags = LayoutGuess(sheet, options).flags();
  if (!flags.empty()) return "The rows look like a tree with " + flags;
  return (sheet.find(options.id_header) ? sheet.mapping_advice("parent", options.parent_header)
                                        : sheet.mapping_advice("id", options.id_header)) +
         ", or see --path, --levels and --no-header";
}

}  // namespace tka::formats
