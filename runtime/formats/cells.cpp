#include "formats/cells.hpp"

#include <fmt/format.h>

#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {

Cells Cells::find(const TreeTable& table, std::string_view name, std::string_view header,
                  Warnings& warnings) {
  const Sheet& sheet = table.sheet;
  const auto joined = table.attributes ? table.attributes->find(header) : std::nullopt;
  const auto own = table.attributes ? sheet.find(header) : sheet.require(name, header);
  if (!own && !joined) {
    throw InputError(fmt::format("{}: there is no column {}; {}, and in {} {}. {}", sheet.file(),
                                 in_quotes(header), sheet.header_list(), table.attributes->file(),
                                 table.attributes->header_list(),
                                 table.attributes->mapping_advice(name, header)));
  }
  if (joined) table.attributes->refuse_fault(*joined);
  if (own) sheet.refuse_fault(*own);
  if (joined && !table.attributes->caveat(*joined).empty())
    warnings.push_back(table.attributes->caveat(*joined));
  if (own && !sheet.caveat(*own).empty()) warnings.push_back(sheet.caveat(*own));

  const Cells cells(table, own, joined);
  for (std::size_t v = 0; own && joined && v < cells.size(); ++v) {
    const std::string_view hidden = sheet.cell(v, *own);
    if (hidden.empty() || hidden == cells[v]) continue;
    warnings.push_back(fmt::format("{} is in both files; {} replaces {} from {}", cells.place(v),
                                   in_quotes(cells[v]), in_quotes(hidden), sheet.place(v)));
    break;
  }
  return cells;
}

std::vector<Cells> Cells::all(const TreeTable& table) {
  std::vector<Cells> columns;
  for (std::size_t own = 0; own < table.sheet.columns(); ++own) {
    columns.emplace_back(table, own, std::nullopt);
  }
  for (std::size_t joined = 0; table.attributes && joined < table.attributes->columns(); ++joined) {
    if (joined == table.attribute_key_column) continue;
    const std::string& header = table.attributes->header(joined);
    const auto twin = std::ranges::find_if(columns, [&](const Cells& cells) {
      return !cells.joined_ && !header.empty() && same_header(cells.header(), header);
    });
    if (twin == columns.end()) {
      columns.emplace_back(table, std::nullopt, joined);
    } else if (!twin->is_own(table.id_column) && !twin->is_own(table.parent_column)) {
      twin->joined_ = joined;
    }
  }
  std::erase_if(columns, [](const Cells& cells) {
    if (!cells.header().empty()) return false;
    for (std::size_t v = 0; v < cells.size(); ++v) {
      if (!cells[v].empty()) return false;
    }
    return true;
  });
  return columns;
}

const std::string& Cells::header() const {
  return own_ ? table_->sheet.header(*own_) : table_->attributes->header(*joined_);
}

std::optional<Cells::Source> Cells::source(std::size_t vertex) const {
  if (joined_ && table_->attribute_rows[vertex] != TreeTable::no_row) {
    const Source joined{table_->attributes.get(),
                        static_cast<std::size_t>(table_->attribute_rows[vertex]), *joined_};
    if (!own_ || !joined.text().empty()) return joined;
  }
  if (!own_) return {};
  return Source{&table_->sheet, vertex, *own_};
}

std::string Cells::place(std::size_t vertex) const {
  const auto found = source(vertex);
  return fmt::format("{}: column {}",
                     found ? found->sheet->place(found->row) : table_->sheet.place(vertex),
                     in_quotes(header()));
}

}  // namespace tka::formats
