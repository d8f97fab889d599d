#include "formats/attributes.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "formats/decode.hpp"
#include "formats/id_index.hpp"
#include "formats/json.hpp"
#include "formats/table.hpp"
#include "formats/text.hpp"
#include "formats/workbook.hpp"
#include "formats/zip.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

std::array<std::string_view, 3> key_headers(const ReadOptions& options) {
  return {options.id_header, "id", "name"};
}

Sheet read_attribute_rows(std::string bytes, const std::string& file,
                          std::span<const std::string_view> keys, const ReadOptions& options,
                          Warnings& warnings) {
  if (starts_as_zip(bytes)) {
    // The sheet and the header are those with the most of what is needed.
    std::vector<std::string_view> needed(keys.begin(), keys.end());
    needed.insert(needed.end(), options.value_headers.begin(), options.value_headers.end());
    return read_workbook(std::move(bytes), file, needed, options);
  }
  std::string text = decode(std::move(bytes), file, options.encoding, warnings);
  const auto key = std::ranges::find_if(keys, [&](const std::string_view& header) {
    return has_header(text, {&header, 1}, options.delimiter);
  });
  const bool is_json = same_word(extension_of(file), "json") ||
                       (key == keys.end() && (trim(text)[0] == '[' || trim(text)[0] == '{'));
  if (is_json) return read_json_rows(text, file, options);
  return read_table(std::move(text), file, {key, key == keys.end() ? 0U : 1U}, options, warnings);
}

std::size_t key_column_of(const Sheet& sheet, const ReadOptions& options, Warnings& warnings) {
  if (sheet.rows() == 0 || sheet.columns() == 0)
    throw InputError(sheet.file() + ": the table is empty");
  for (const std::string_view header : key_headers(options)) {
    if (const auto column = sheet.find(header)) return *column;
  }
  warnings.push_back(fmt::format("{}: there is no column {}, so the first, {}, is taken as the ids",
                                 sheet.file(), in_quotes(options.id_header),
                                 in_quotes(sheet.header(0))));
  return 0;
}

/// Text pasted from the web has no-break spaces, and in Newick an underscore stands for a blank.
std::int32_t row_of_vertex(const IdIndex& index, const TreeTable& tree, Vertex vertex) {
  std::int32_t row = index.find_loosely(tree.id(vertex));
  const bool is_newick = tree.format == Format::newick;
  for (const char* blank : {" ", "\u00A0", is_newick ? "_" : " "}) {
    if (row != IdIndex::absent) break;
    std::string id;
    for (const char c : tree.id(vertex)) {
      id += c == ' ' || (c == '_' && is_newick) ? blank : std::string_view(&c, 1);
    }
    row = index.find(id);
  }
  return row;
}

}  // namespace

Sheet read_attributes(std::string bytes, const std::string& file, const ReadOptions& options,
                      Warnings& warnings) {
  // The flags on layout describe the tree's file.
  const ReadOptions plain{.delimiter = options.delimiter,
                          .encoding = options.encoding,
                          .sheet = options.sheet,
                          .value_headers = options.value_headers};
  return read_attribute_rows(std::move(bytes), file, key_headers(options), plain, warnings);
}

void join_attributes(std::span<TreeTable> trees, Sheet rows, const ReadOptions& options,
                     Warnings& warnings) {
  const std::size_t key_column = key_column_of(rows, options, warnings);
  const auto sheet = std::make_shared<const Sheet>(std::move(rows));
  const IdIndex index = IdIndex::of_all_rows(*sheet, key_column);

  static_assert(IdIndex::absent == TreeTable::no_row);
  std::vector<bool> is_used(sheet->rows());
  for (TreeTable& tree : trees) {
    tree.attributes = sheet;
    tree.attribute_key_column = key_column;
    for (Vertex v = 0; v < static_cast<Vertex>(tree.size()); ++v) {
      const std::int32_t row = row_of_vertex(index, tree, v);
      tree.attribute_rows.push_back(row);
      if (row != IdIndex::absent) is_used[static_cast<std::size_t>(row)] = true;
    }
  }

  const auto unused = static_cast<std::size_t>(std::count(is_used.begin(), is_used.end(), false));
  if (unused == 0) return;
  const auto first =
      static_cast<std::size_t>(std::find(is_used.begin(), is_used.end(), false) - is_used.begin());
  const std::string id = in_quotes(sheet->cell(first, key_column));
  if (unused == sheet->rows()) {
    fail_at(
        sheet->file(), sheet->line(first),
        fmt::format("no row matches a vertex: this one has the id {}, and the tree has ids like {}",
                    id, in_quotes(trees[0].id(static_cast<Vertex>(trees[0].size()) - 1))));
  }
  warnings.push_back(fmt::format("{}: no vertex has the id {}; {} left out", sheet->place(first),
                                 id, count_of(unused, "such row is", "such rows are")));
}

}  // namespace tka::formats
