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

struct KeyedSheet {
  Sheet sheet;
  std::size_t key_column;
};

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

KeyedSheet read_keyed_sheet(std::string bytes, const std::string& file, const ReadOptions& options,
                            Warnings& warnings) {
  const std::array<std::string_view, 3> keys{options.id_header, "id", "name"};
  // The flags on layout describe the tree's file.
  const ReadOptions plain{.delimiter = options.delimiter,
                          .encoding = options.encoding,
                          .sheet = options.sheet,
                          .value_headers = options.value_headers};
  Sheet sheet = read_attribute_rows(std::move(bytes), file, keys, plain, warnings);
  if (sheet.rows() == 0 || sheet.columns() == 0) throw InputError(file + ": the table is empty");
  for (const std::string_view header : keys) {
    if (const auto column = sheet.find(header)) return {std::move(sheet), *column};
  }
  warnings.push_back(fmt::format("{}: there is no column {}, so the first, {}, is taken as the ids",
                                 file, in_quotes(options.id_header), in_quotes(sheet.header(0))));
  return {std::move(sheet), 0};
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

void join_attributes(std::span<TreeTable> trees, std::string bytes, const std::string& file,
                     const ReadOptions& options, Warnings& warnings) {
  KeyedSheet keyed = read_keyed_sheet(std::move(bytes), file, options, warnings);
  const auto sheet = std::make_shared<const Sheet>(std::move(keyed.sheet));
  const IdIndex index = IdIndex::of_all_rows(*sheet, keyed.key_column);

  static_assert(IdIndex::absent == TreeTable::no_row);
  std::vector<bool> is_used(sheet->rows());
  for (TreeTable& tree : trees) {
    tree.attributes = sheet;
    tree.attribute_key_column = keyed.key_column;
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
  const std::string id = in_quotes(sheet->cell(first, keyed.key_column));
  if (unused == sheet->rows()) {
    fail_at(
        file, sheet->line(first),
        fmt::format("no row matches a vertex: this one has the id {}, and the tree has ids like {}",
                    id, in_quotes(trees[0].id(static_cast<Vertex>(trees[0].size()) - 1))));
  }
  warnings.push_back(fmt::format("{}: no vertex has the id {}; {} left out", sheet->place(first),
                                 id, count_of(unused, "such row is", "such rows are")));
}

}  // namespace tka::formats
