#include "formats/attributes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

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

std::vector<std::string_view> key_headers(const ReadOptions& options) {
  if (options.attributes_id) return {*options.attributes_id};
  return {options.id_header, "id", "name"};
}

Sheet read_attribute_rows(std::string bytes, const std::string& file,
                          std::span<const std::string_view> keys, const ReadOptions& options,
                          Warnings& warnings) {
  if (starts_as_zip(bytes)) {
    // The sheet and the header are those with the most of what is needed.
    return read_workbook(std::move(bytes), file, keys, options.value_headers, options, warnings);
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

std::string with_replaced(std::string_view id, std::string_view letters, std::string_view others) {
  std::string text;
  for (const char c : id)
    text += letters.find(c) != std::string_view::npos ? others : std::string_view(&c, 1);
  return text;
}

/// A label with the quotes of Newick if it has none, and without them if it has: ape keeps them.
std::string with_other_quoting(std::string_view label) {
  const char quote = label.front();
  if (label.size() < 3 || (quote != '\'' && quote != '"') || label.back() != quote)
    return '\'' + with_replaced(label, "'", "''") + '\'';
  std::string plain;
  for (std::size_t at = 1; at + 1 < label.size(); ++at) {
    plain += label[at];
    if (label[at] == quote && label[at + 1] == quote) ++at;
  }
  return plain;
}

/// Text pasted from the web has no-break spaces, and in Newick an underscore stands for a blank.
std::int32_t row_of_id(const IdIndex& index, std::string_view id, bool is_newick) {
  std::int32_t row = index.find_loosely(id);
  for (const char* blank : {" ", "\u00A0", is_newick ? "_" : " "}) {
    if (row == IdIndex::absent) row = index.find(with_replaced(id, is_newick ? " _" : " ", blank));
  }
  return row;
}

std::int32_t row_of_vertex(const IdIndex& index, const TreeTable& tree, Vertex vertex) {
  const bool is_newick = tree.format == Format::newick;
  const std::int32_t row = row_of_id(index, tree.id(vertex), is_newick);
  if (row != IdIndex::absent || !is_newick) return row;
  return row_of_id(index, with_other_quoting(tree.id(vertex)), true);
}

bool matches_any_vertex(const Sheet& sheet, std::size_t column, std::span<const TreeTable> trees) {
  IdIndex index(sheet, column);
  for (std::size_t row = 0; row < sheet.rows(); ++row) index.insert(row);
  return std::ranges::any_of(trees, [&](const TreeTable& tree) {
    for (Vertex v = 0; v < static_cast<Vertex>(tree.size()); ++v) {
      if (row_of_vertex(index, tree, v) != IdIndex::absent) return true;
    }
    return false;
  });
}

std::size_t key_column_of(const Sheet& sheet, std::span<const TreeTable> trees,
                          const ReadOptions& options, Warnings& warnings) {
  if (sheet.rows() == 0 || sheet.columns() == 0)
    throw InputError(sheet.file() + ": the table is empty");
  std::optional<std::size_t> first;
  for (const std::string_view header : key_headers(options)) {
    const std::optional<std::size_t> key = sheet.find(header);
    if (key && key != first && matches_any_vertex(sheet, *key, trees)) return *key;
    if (!first) first = key;
  }
  if (options.attributes_id && !first) {
    throw InputError(fmt::format("{}: there is no column {} for --attributes-id; {}", sheet.file(),
                                 in_quotes(*options.attributes_id), sheet.header_list()));
  }
  if (!options.attributes_id && sheet.index && matches_any_vertex(sheet, *sheet.index, trees))
    return *sheet.index;
  if (first) return *first;
  warnings.push_back(
      fmt::format("{}: there is no column {}, so the first, {}, is taken as the ids; "
                  "--attributes-id names another",
                  sheet.file(), in_quotes(options.id_header), in_quotes(sheet.header(0))));
  return 0;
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
  const std::size_t key_column = key_column_of(rows, trees, options, warnings);
  rows.refuse_fault(key_column);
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
    fail_at(sheet->file(), sheet->line(first),
            fmt::format(
                "no row matches a vertex: this one has the id {}, and the tree has ids like {}; "
                "if another column holds those, name it with --attributes-id",
                id, in_quotes(trees[0].id(static_cast<Vertex>(trees[0].size()) - 1))));
  }
  warnings.push_back(fmt::format("{}: no vertex has the id {}; {} left out", sheet->place(first),
                                 id, count_of(unused, "such row is", "such rows are")));
}

}  // namespace tka::formats
