#include "formats/link.hpp"

#include <fmt/format.h>

#include <span>
#include <utility>

#include "formats/edge_table.hpp"
#include "formats/frame.hpp"
#include "formats/layout_advice.hpp"
#include "formats/parents.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"
#include "formats/totals.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

std::vector<std::size_t> link_columns(const Sheet& sheet, const ReadOptions& options) {
  std::vector<std::size_t> links;
  for (const std::string_view header : options.link_headers()) {
    const auto column = sheet.find(header);
    if (!column) {
      throw InputError(fmt::format("{}: there is no column {}; {}. {}", sheet.file(),
                                   in_quotes(header), sheet.header_list(),
                                   layout_advice(sheet, options)));
    }
    sheet.refuse_fault(*column);
    links.push_back(*column);
  }
  return links;
}

/// In a path or a level, a failed formula would pass for a name, or for none.
void warn_of_error_values(const Sheet& sheet, std::span<const std::size_t> links,
                          Warnings& warnings) {
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    for (const std::size_t column : links) {
      if (!is_error_value(sheet.cell(row, column))) continue;
      warnings.push_back(fmt::format(
          "{}: column {}: {} is an error value, so the row may be in the wrong place",
          sheet.place(row), in_quotes(sheet.header(column)), in_quotes(sheet.cell(row, column))));
      return;
    }
  }
}

}  // namespace

Draft link_rows(Sheet sheet, const ReadOptions& options, Warnings& warnings, const Frame* frame) {
  const std::vector<std::size_t> links = link_columns(sheet, options);
  if (sheet.rows() == 0) throw InputError(sheet.file() + ": the table is empty but for its header");
  const std::vector<std::size_t> totals = possible_totals(sheet, links, options);
  if (frame != nullptr && !totals.empty()) complete_sheet(sheet, *frame);
  drop_totals(sheet, totals, links, options, warnings);
  if (options.path || !options.levels.empty()) {
    warn_of_error_values(sheet, links, warnings);
    return options.path ? link_by_paths(std::move(sheet), links[0], options.separator.value_or("/"))
                        : link_by_levels(std::move(sheet), links, warnings);
  }
  if (!sheet.caveat(links[1]).empty()) warnings.push_back(sheet.caveat(links[1]));
  std::vector<std::uint32_t> turned = turn_edges(sheet, links[0], links[1], options, warnings);
  Draft draft = link_by_parents(std::move(sheet), links[0], links[1], options, warnings);
  draft.turned_lines = std::move(turned);
  return draft;
}

}  // namespace tka::formats
