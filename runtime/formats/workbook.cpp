#include "formats/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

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

class Workbook {
 public:
  struct Tab {
    std::string name;
    std::string part;
    bool is_hidden;
  };

  Workbook(std::string bytes, const std::string& file)
      : file_(file), zip_(std::move(bytes), file), strings_(file) {
    const std::string book = part_of_type(relations_of(""), "/officeDocument");
    if (book.ends_with(".xml")) read_tabs(book);
    if (tabs.empty()) {
      throw InputError(
          file +
          ": this zip archive is no .xlsx workbook; unpack it, or save the sheet as .xlsx or CSV");
    }
  }

  std::vector<Tab> tabs;

  Sheet cells_of(const Tab& tab) {
    WorksheetReader reader(fmt::format("{}[{}]", file_, printable(tab.name, 100)), strings_,
                           is_uncalculated_);
    parse(tab.part, reader);
    return std::move(reader.sheet);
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
      const auto target = (folder / attributes["Target"]).lexically_normal().relative_path();
      relations.emplace(attributes["Id"],
                        Relation{std::string(attributes["Type"]), target.generic_string()});
    });
    if (zip_.contains(list)) parse(list, reader);
    return relations;
  }

  void read_tabs(const std::string& book) {
    const Relations relations = relations_of(book);
    TagReader reader(file_, [&](std::string_view element, const XmlAttributes& attributes) {
      if (element == "calcPr")
        is_uncalculated_ = is_one_of(attributes["fullCalcOnLoad"], {"1", "true"});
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
    if (zip_.contains(strings)) parse(strings, strings_);
  }

  const std::string& file_;
  ZipReader zip_;
  SharedStrings strings_;
  bool is_uncalculated_ = false;
};

/// The keys that a header holds, and whether it has several cells.
using HeaderRank = std::pair<std::size_t, bool>;

HeaderRank promote_best_header(Sheet& sheet, std::span<const std::string_view> keys) {
  HeaderRank best;
  std::size_t best_row = 0;
  for (std::size_t row = 0; row < std::min<std::size_t>(sheet.rows(), max_title_lines); ++row) {
    std::vector<std::string_view> names;
    for (std::size_t column = 0; column < sheet.columns(); ++column) {
      if (!sheet.cell(row, column).empty()) names.push_back(sheet.cell(row, column));
    }
    const HeaderRank rank{std::ranges::count_if(keys,
                                                [&](std::string_view key) {
                                                  return std::ranges::any_of(
                                                      names, [&](std::string_view name) {
                                                        return same_word(name, trim(key));
                                                      });
                                                }),
                          names.size() > 1};
    if (rank > best) best_row = row;
    best = std::max(best, rank);
  }
  sheet.promote_to_header(best_row);
  return best;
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
                    std::span<const std::string_view> keys, const ReadOptions& options) {
  Workbook workbook(std::move(bytes), file);
  std::span<const Workbook::Tab> tabs = workbook.tabs;
  if (options.sheet) tabs = {&tab_named(*options.sheet, workbook, file), 1};
  std::optional<Sheet> nearest;
  HeaderRank nearest_rank;
  for (const Workbook::Tab& tab : tabs) {
    Sheet sheet = workbook.cells_of(tab);
    if (sheet.rows() == 0) continue;
    if (options.no_header) return sheet;
    const HeaderRank rank = promote_best_header(sheet, keys);
    if (rank.first == keys.size() && sheet.rows() > 0) return sheet;
    if (!nearest || rank > nearest_rank) nearest = std::move(sheet);
    nearest_rank = std::max(nearest_rank, rank);
  }
  if (!nearest)
    throw InputError(file + (options.sheet ? ": that sheet is empty" : ": the workbook is empty"));
  return std::move(*nearest);
}

}  // namespace tka::formats
