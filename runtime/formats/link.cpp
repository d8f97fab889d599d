#include "formats/link.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <unordered_map>
#include <utility>

#include "formats/id_index.hpp"
#include "formats/layout_advice.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

bool is_totals_label(std::string_view text) {
  return is_one_of(text, {"total", "totals", "total:", "grand total"});
}

/// A spreadsheet's last row of sums would otherwise be a root that earns as much as all the rest.
/// `links` are the columns of ReadOptions::link_headers.
void drop_totals(Sheet& sheet, std::span<const std::size_t> links, bool has_parents,
                 Warnings& warnings) {
  if (!sheet.is_grid || sheet.rows() < 3) return;
  const std::size_t last = sheet.rows() - 1;
  const std::string_view id = sheet.cell(last, links[0]);
  if (!is_totals_label(id)) return;
  for (const std::size_t column : links.subspan(1)) {
    if (!sheet.cell(last, column).empty()) return;
  }
  for (std::size_t row = 0; row < last; ++row) {
    if (has_parents ? sheet.cell(row, links[1]) == id : sheet.cell(row, links[0]).starts_with(id))
      return;
  }
  warnings.push_back(fmt::format(
      "{}: the last row, {}, is left out as a row of totals; if it is a vertex, {}",
      sheet.place(last), in_quotes(id), has_parents ? "write - as its parent" : "move it up"));
  sheet.drop_last_row();
}

/// Subtotals, and totals above a footnote, are too like vertices to be left out.
void warn_of_totals(const Draft& draft, Warnings& warnings) {
  const std::size_t rows = draft.sheet.is_grid ? draft.parents.size() : 0;
  const std::optional<std::size_t> parent_ids = draft.parent_column;
  for (std::size_t row = 0; row < rows; ++row) {
    if (parent_ids && (draft.parents[row] >= 0 || !draft.sheet.cell(row, *parent_ids).empty()))
      continue;
    const std::string_view id = draft.id(static_cast<Vertex>(row));
    const std::string_view last_word = id.substr(id.find_last_of(" /") + 1);
    if (!same_word(last_word, "total") && !same_word(id, "sum")) continue;
    if (std::ranges::count(draft.parents, static_cast<Vertex>(row)) > 0) return;
    warnings.push_back(
        fmt::format("{}: {} is read as a vertex; if it is a row of totals, delete it",
                    draft.sheet.place(row), in_quotes(id)));
    return;
  }
}

/// The treatment that the flags give, which is `refuse` if none does.
UnknownParents stated_treatment(std::string_view parent, std::string_view child,
                                const ReadOptions& options) {
  if (options.root == parent) return UnknownParents::add;
  if (options.root == child) return UnknownParents::drop;
  return options.unknown_parents;
}

[[noreturn]] void refuse_unknown(std::string_view parent, const std::string& complaint) {
  throw InputError(
      fmt::format("{}. If {} is a vertex, as the root of an edge list is, use --unknown-parents "
                  "add; if the tree was cut from a larger one, use --unknown-parents drop",
                  complaint, in_quotes(parent)));
}

Draft link_by_parents(Sheet sheet, std::size_t ids, std::size_t parent_ids,
                      const ReadOptions& options, Warnings& warnings) {
  const IdIndex index = IdIndex::of_all_rows(sheet, ids);
  std::vector<Vertex> parents = index.find_all(parent_ids);
  std::unordered_map<std::string, Vertex> added;
  std::vector<std::pair<std::string_view, std::uint32_t>> added_rows;
  bool doubts_zero = options.unknown_parents == UnknownParents::add;
  for (std::size_t row = 0; row < parents.size(); ++row) {
    Vertex& parent = parents[row];
    const std::string_view name = sheet.cell(row, parent_ids);
    if (parent == IdIndex::absent && !name.empty()) parent = index.find_loosely(name);
    if (parent == static_cast<Vertex>(row)) {
      parent = -1;
    } else if (parent == IdIndex::absent && !name.empty()) {
      std::string id = options.root == name ? *options.root : without_fraction(name);
      if (options.root != id && is_root_mark(name)) {
        if (id == "0" && std::exchange(doubts_zero, false)) {
          warnings.push_back(
              sheet.place(row) +
              ": the parent 0 marks a root, and gets no row; if it is a vertex, use --root 0");
        }
        continue;
      }
      const UnknownParents treatment = stated_treatment(id, sheet.cell(row, ids), options);
      if (treatment == UnknownParents::drop) continue;
      if (treatment == UnknownParents::refuse) {
        refuse_unknown(name, fmt::format("{}: unknown parent {} in column {}: no row has this id",
                                         sheet.place(row), in_quotes(name),
                                         in_quotes(sheet.header(parent_ids))));
      }
      const auto [entry, is_new] =
          added.emplace(std::move(id), static_cast<Vertex>(parents.size() + added.size()));
      if (is_new) added_rows.emplace_back(entry->first, sheet.line(row));
      parent = entry->second;
    }
  }
  for (const auto& [id, line] : added_rows) sheet.set(sheet.add_row(line), ids, id);
  parents.resize(sheet.rows(), -1);
  return {std::move(sheet), ids, std::move(parents), parent_ids};
}

std::vector<std::size_t> link_columns(const Sheet& sheet, const ReadOptions& options) {
  std::vector<std::size_t> links;
  for (const std::string_view header : options.link_headers()) {
    const auto column = sheet.find(header);
    if (!column) {
      throw InputError(fmt::format("{}: there is no column {}; {}. {}", sheet.file(),
                                   in_quotes(header), sheet.header_list(),
                                   layout_advice(sheet, options)));
    }
    links.push_back(*column);
  }
  return links;
}

}  // namespace

Draft link_rows(Sheet sheet, const ReadOptions& options, Warnings& warnings) {
  const std::vector<std::size_t> links = link_columns(sheet, options);
  if (sheet.rows() == 0) throw InputError(sheet.file() + ": the table is empty but for its header");
  drop_totals(sheet, links, !options.path && options.levels.empty(), warnings);
  Draft draft = options.path
                    ? link_by_paths(std::move(sheet), links[0], options.separator.value_or("/"))
                : options.levels.empty()
                    ? link_by_parents(std::move(sheet), links[0], links[1], options, warnings)
                    : link_by_levels(std::move(sheet), links, warnings);
  warn_of_totals(draft, warnings);
  return draft;
}

UnknownParents treatment_of(std::string_view parent, std::string_view child,
                            const ReadOptions& options, const std::string& complaint) {
  const UnknownParents treatment = stated_treatment(parent, child, options);
  if (treatment == UnknownParents::refuse) refuse_unknown(parent, complaint);
  return treatment;
}

}  // namespace tka::formats
