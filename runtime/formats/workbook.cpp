#include "formats/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "formats/header_rows.hpp"
#include "formats/table_header.hpp"
#include "formats/text.hpp"
#include "formats/worksheet.hpp"
#include "formats/zip.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

/// For the parts whose start tags say it all.
class TagReader final : public XmlReader {
 public:
  using Visit = std::function<void(std::string_view, const XmlAttributes&)>;
  TagReader(const std::string& file, Visit visit) : XmlReader(file), visit_(std::move(visit)) {}

 private:
  void open(std::string_view element, const XmlAttributes& attributes) override {
    visit_(element, attributes);
  }

  Visit visit_;
};

/// A sheet's cells, with what only a workbook knows of them.
struct Worksheet {
  Sheet sheet;
  std::vector<std::uint32_t> hidden_lines;
  std::vector<WorksheetReader::Merged> merged;
  Warnings warnings{};
};

class Workbook {
 public:
  struct Tab {
    std::string name;
    std::string part;
    bool is_hidden;
  };

  Workbook(std::string bytes, const std::string& file)
      : file_(file),
        zip_(std::move(bytes), file),
        context_{SharedStrings(file), NumberFormats(file)} {
    const std::string book = part_of_type(relations_of(""), "/officeDocument");
    if (book.ends_with(".xml")) read_tabs(book);
    if (tabs.empty()) {
      throw InputError(
          file +
          ": this zip archive is no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV");
    }
  }

  std::vector<Tab> tabs;

  Worksheet cells_of(const Tab& tab) {
    WorksheetReader reader(fmt::format("{}[{}]", file_, printable(tab.name, 100)), context_,
                           tables_with_totals(tab));
    parse(tab.part, reader);
    return {std::move(reader.sheet), std::move(reader.hidden_lines), std::move(reader.merged)};
  }

 private:
  struct Relation {
    std::string type;
    std::string part;
  };
  using Relations = std::map<std::string, Relation, std::less<>>;

  static std::string part_of_type(const Relations& relations, std::string_view type) {
    for (const auto& [id, relation] : relations) {
      if (relation.type.ends_with(type)) return relation.part;
    }
    return {};
  }

  void parse(const std::string& part, XmlReader& reader) {
    zip_.read(part, [&](std::string_view bytes) { reader.feed(bytes); });
    reader.finish();
  }

  /// The paths here are names inside the archive.
  Relations relations_of(const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    const std::string list = (folder / "_rels" / part.filename()).generic_string() + ".rels";
    Relations relations;
    TagReader reader(file_, [&](std::string_view element, const XmlAttributes& attributes) {
      if (element != "Relationship") return;
      const auto target =
          (folder / with_slashes(attributes["Target"])).lexically_normal().relative_path();
      relations.emplace(attributes["Id"],
                        Relation{std::string(attributes["Type"]), target.generic_string()});
    });
    if (zip_.contains(list)) parse(list, reader);
    return relations;
  }

  /// ECMA-376, part 1, section 18.5.1.2.
  std::vector<CellRange> tables_with_totals(const Tab& tab) {
    std::vector<CellRange> tables;
    for (const auto& [id, relation] : relations_of(tab.part)) {
      TagReader reader(file_, [&](std::string_view element, const XmlAttributes& attributes) {
        if (element == "table" && whole_number<unsigned>(attributes["totalsRowCount"]) > 0U)
          tables.push_back(CellRange::parse(attributes["ref"]));
      });
      if (relation.type.ends_with("/table") && zip_.contains(relation.part))
        parse(relation.part, reader);
    }
    return tables;
  }

  void read_tabs(const std::string& book) {
    const Relations relations = relations_of(book);
    TagReader reader(file_, [&](std::string_view element, const XmlAttributes& attributes) {
      if (element == "calcPr") context_.is_uncalculated = is_true(attributes["fullCalcOnLoad"]);
      if (element == "workbookPr" && is_true(attributes["date1904"]))
        context_.counts_from_1904 = true;
      const auto relation = relations.find(attributes["id"]);
      if (element != "sheet" || relation == relations.end() ||
          !relation->second.type.ends_with("/worksheet"))
        return;
      tabs.push_back({std::string(attributes["name"]), relation->second.part,
                      has_part(attributes["state"], "hidden")});
    });
    parse(book, reader);
    std::stable_partition(tabs.begin(), tabs.end(), [](const Tab& tab) { return !tab.is_hidden; });
    const std::string strings = part_of_type(relations, "/sharedStrings");
    if (zip_.contains(strings)) parse(strings, context_.strings);
    const std::string styles = part_of_type(relations, "/styles");
    try {
      if (zip_.contains(styles)) parse(styles, context_.formats);
    } catch (const InputError&) {
      // No value depends on a style, and small writers often get them wrong.
    }
  }

  const std::string& file_;
  ZipReader zip_;
  WorkbookContext context_;
};

/// The keys that a header holds, and whether it has several cells.
using HeaderRank = std::pair<std::size_t, bool>;

std::vector<std::string> texts_of_row(const Sheet& sheet, std::size_t row) {
  std::vector<std::string> texts;
  for (std::size_t column = 0; column < sheet.columns(); ++column)
    texts.emplace_back(sheet.cell(row, column));
  return texts;
}

HeaderRank rank_of_header(const std::vector<std::string>& names,
                          std::span<const std::string_view> keys) {
  const auto is_there = [&](std::string_view key) {
    return std::ranges::any_of(names, [&](const auto& name) { return same_header(name, key); });
  };
  return {std::ranges::count_if(keys, is_there),
          std::ssize(names) - std::ranges::count(names, "") > 1};
}

HeaderRank promote_best_header(Sheet& sheet, std::span<const std::string_view> keys,
                               const ReadOptions& options) {
  HeaderRank best;
  std::size_t best_row = 0;
  for (std::size_t row = 0; row < std::min<std::size_t>(sheet.rows(), max_title_lines); ++row) {
    const HeaderRank rank = rank_of_header(texts_of_row(sheet, row), keys);
    if (rank > best) best_row = row;
    best = std::max(best, rank);
  }
  for (std::size_t column = 0; column < sheet.columns(); ++column)
    sheet.rename(column, std::string(sheet.cell(best_row, column)));
  if (best_row > 0 && sheet.line(best_row - 1) + 1 == sheet.line(best_row))
    join_row_above(sheet, texts_of_row(sheet, best_row - 1), options);
  sheet.drop_first_rows(best_row + 1);
  return best;
}

/// "4, 7 to 9 and 12", cut short after a few.
std::string listed_lines(std::span<const std::uint32_t> lines) {
  constexpr int max_runs = 10;
  std::string text;
  std::size_t next = 0;
  for (int run = 0; run < max_runs && next < lines.size(); ++run) {
    const std::uint32_t first = lines[next++];
    while (next < lines.size() && lines[next] == lines[next - 1] + 1) ++next;
    text += fmt::format("{}{}", run == 0 ? "" : next == lines.size() ? " and " : ", ", first);
    if (lines[next - 1] > first) text += fmt::format(" to {}", lines[next - 1]);
  }
  return next < lines.size() ? fmt::format("{} and {} more", text, lines.size() - next) : text;
}

/// Only what concerns the rows under the header draws a warning.
Sheet with_warnings(Worksheet own, Warnings& warnings) {
  Sheet& sheet = own.sheet;
  warnings.insert(warnings.end(), own.warnings.begin(), own.warnings.end());
  if (sheet.rows() == 0) return std::move(sheet);
  for (const auto& [line, column, range] : own.merged) {
    if (line < sheet.line(0)) continue;
    sheet.add_caveat(column, fmt::format("{}:{}: the merged cell {} counts in each of its rows",
                                         sheet.file(), line, range));
  }
  std::vector<std::uint32_t>& hidden = own.hidden_lines;
  std::erase_if(hidden, [&](std::uint32_t line) { return line < sheet.line(0); });
  if (!hidden.empty()) {
    warnings.push_back(fmt::format(
        "{}:{}: hidden or filtered rows are read like any other: {} {}; delete what should not "
        "count",
        sheet.file(), hidden[0], hidden.size() == 1 ? "row" : "rows", listed_lines(hidden)));
  }
  return std::move(sheet);
}

const Workbook::Tab& tab_named(const std::string& name, const Workbook& workbook,
                               const std::string& file) {
  std::string names;
  for (const Workbook::Tab& tab : workbook.tabs) {
    if (same_word(trim(tab.name), trim(name))) return tab;
    if (names.size() < 1000) names += (names.empty() ? "" : ", ") + in_quotes(tab.name);
  }
  throw InputError(fmt::format("{}: there is no sheet {}; --sheet takes one of {}", file,
                               in_quotes(name), names));
}

}  // namespace

Sheet read_workbook(std::string bytes, const std::string& file,
                    std::span<const std::string_view> keys, std::span<const std::string> others,
                    const ReadOptions& options, Warnings& warnings) {
  std::vector<std::string_view> needed(keys.begin(), keys.end());
  needed.insert(needed.end(), others.begin(), others.end());
  Workbook workbook(std::move(bytes), file);
  std::span<const Workbook::Tab> tabs = workbook.tabs;
  if (options.sheet) tabs = {&tab_named(*options.sheet, workbook, file), 1};
  std::optional<Worksheet> nearest;
  HeaderRank nearest_rank;
  for (const Workbook::Tab& tab : tabs) {
    Worksheet own = workbook.cells_of(tab);
    if (own.sheet.rows() == 0) continue;
    if (options.no_header) return with_warnings(std::move(own), warnings);
    const HeaderRank rank = promote_best_header(own.sheet, needed, options);
    join_row_below(own.sheet, keys, options, own.warnings);
    if (rank.first == needed.size() && own.sheet.rows() > 0)
      return with_warnings(std::move(own), warnings);
    if (!nearest || rank > nearest_rank) nearest = std::move(own);
    nearest_rank = std::max(nearest_rank, rank);
  }
  if (!nearest)
    throw InputError(file + (options.sheet ? ": that sheet is empty" : ": the workbook is empty"));
  return with_warnings(std::move(*nearest), warnings);
}

}  // namespace tka::formats
