#include "formats/read.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

#include "base/files.hpp"
#include "base/pages.hpp"
#include "formats/attributes.hpp"
#include "formats/decode.hpp"
#include "formats/detect.hpp"
#include "formats/dot.hpp"
#include "formats/frame.hpp"
#include "formats/graphml.hpp"
#include "formats/json.hpp"
#include "formats/link.hpp"
#include "formats/newick.hpp"
#include "formats/nexus.hpp"
#include "formats/table.hpp"
#include "formats/text.hpp"
#include "formats/workbook.hpp"
#include "formats/zip.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

std::string name_in_messages(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string read_bytes(const std::string& path) {
  const auto fail = [&] {
    throw InputError(fmt::format("cannot read {}: {}", name_in_messages(path),
                                 std::generic_category().message(errno)));
  };
  const detail::OpenFile opened = path == "-" ? nullptr : detail::open_to_read(path);
  std::FILE* const stream = path == "-" ? stdin : opened.get();
  if (stream == nullptr) fail();

  std::string bytes;
  std::error_code unknown;
  const auto size = std::filesystem::file_size(path, unknown);
  if (!unknown) detail::reserve_large(bytes, size + 1);  // a table may get a last line end
  std::array<char, 65536> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream)) {
    if (bytes.size() + count > bytes.capacity())
      detail::reserve_large(bytes, 2 * (bytes.size() + count));
    bytes.append(block.data(), count);
  }
  if (std::ferror(stream) != 0) fail();
  return bytes;
}

/// A flag that the format has no use for is more likely a mistake than a wish.
void check_flags(Format format, const std::string& file, const ReadOptions& options) {
  const auto refuse_if = [&](bool is_wrong, std::string_view flag, std::string_view purpose) {
    if (is_wrong) throw InputError(fmt::format("{}: {} is only for {}", file, flag, purpose));
  };
  const bool is_grid = format == Format::table || format == Format::workbook;
  const bool has_rows = is_grid || format == Format::json;
  refuse_if(options.path && !has_rows, "--path", "tables, workbooks and JSON");
  refuse_if(!options.levels.empty() && !has_rows, "--levels", "tables, workbooks and JSON");
  refuse_if(options.no_header && !is_grid, "--no-header", "tables and workbooks");
  refuse_if(!options.children.empty() && format != Format::json, "--children", "JSON");
  refuse_if(options.sheet && format != Format::workbook && !options.attributes, "--sheet",
            "workbooks");
  refuse_if(options.attributes_id && !options.attributes && !options.attribute_frame,
            "--attributes-id", "--attributes");
  refuse_if(options.separator && !options.path, "--separator",
            "--path; cells are split by --delimiter");
  if (options.separator == "") throw InputError("--separator may not be empty");
  if (options.path && !options.levels.empty())
    throw InputError("give --path or --levels, not both");
}

/// With no header, the first two columns are the id and the parent unless others are named.
ReadOptions with_numbered_links(ReadOptions options) {
  if (options.no_header && options.id_header == "id") options.id_header = "1";
  if (options.no_header && options.parent_header == "parent") options.parent_header = "2";
  return options;
}

std::vector<Draft> read_drafts(std::string text, Format format, const std::string& file,
                               const ReadOptions& options, Warnings& warnings) {
  std::vector<Draft> drafts;
  const std::vector<std::string_view> keys = options.link_headers();
  switch (format) {
    case Format::table:
      drafts.push_back(
          link_rows(read_table(std::move(text), file, keys, options, warnings), options, warnings));
      break;
    case Format::workbook:
      drafts.push_back(link_rows(read_workbook(std::move(text), file, keys, {}, options, warnings),
                                 options, warnings));
      break;
    case Format::json:
      drafts.push_back(read_json(text, file, options, warnings));
      if (drafts[0].sheet.rows() == 1 && drafts[0].id(0) == "#1")
        warnings.push_back(file + ": this is read as one vertex, with no id and no children");
      break;
    case Format::newick:
      return (starts_as_nexus(text) ? read_nexus : read_newick)(text, file, options);
    case Format::dot:
      drafts.push_back(graph_to_draft(read_dot(text, file), options));
      break;
    case Format::graphml:
      for (Graph& graph : read_graphml(text, file, options))
        drafts.push_back(graph_to_draft(std::move(graph), options));
      break;
  }
  return drafts;
}

/// Whoever names the root expects one tree.
void warn_of_other_roots(const Draft& draft, Vertex root, Warnings& warnings) {
  std::vector<Vertex> others;
  for (Vertex v = 0; v < static_cast<Vertex>(draft.parents.size()); ++v) {
    if (draft.parents[v] < 0 && v != root) others.push_back(v);
  }
  if (others.empty()) return;
  warnings.push_back(
      fmt::format("{}: {} is not connected to the --root {}, and is read as another root{}",
                  draft.sheet.place(static_cast<std::size_t>(others[0])),
                  in_quotes(draft.id(others[0])), in_quotes(draft.id(root)),
                  others.size() == 1 ? "" : fmt::format("; there are {} such", others.size())));
}

TreeTable finish(Draft draft, Format format, const ReadOptions& options, Warnings& warnings) {
  Tree tree = checked_tree(draft);
  const Vertex root = options.root ? find_root(draft.sheet, draft.id_column, *options.root) : -1;
  if (root >= 0 && draft.parents[root] >= 0) {
    reroot(draft, root,
           format == Format::newick ? draft.sheet.find(newick_length_header) : std::nullopt);
    tree = checked_tree(draft);
  }
  if (root >= 0) warn_of_other_roots(draft, root, warnings);
  return {.sheet = std::move(draft.sheet),
          .id_column = draft.id_column,
          .parent_column = draft.parent_column,
          .tree = std::move(tree),
          .format = format,
          .decimal = options.decimal,
          .turned_lines = std::move(draft.turned_lines)};
}

std::vector<TreeTable> finish_all(std::vector<Draft> drafts, Format format, bool is_marked,
                                  const ReadOptions& options, Warnings& warnings) {
  std::vector<TreeTable> trees;
  trees.reserve(drafts.size());
  for (Draft& draft : drafts) trees.push_back(finish(std::move(draft), format, options, warnings));
  if (options.attribute_frame) {
    Sheet rows = sheet_of(*options.attribute_frame, options);
    complete_sheet(rows, *options.attribute_frame);
    join_attributes(trees, std::move(rows), options, warnings);
  } else if (options.attributes) {
    std::string table = read_bytes(*options.attributes);
    is_marked = is_marked || has_byte_order_mark(table);
    ReadOptions joining = options;
    if (format == Format::workbook) joining.sheet.reset();
    const std::string file = name_in_messages(*options.attributes);
    join_attributes(trees, read_attributes(std::move(table), file, joining, warnings), options,
                    warnings);
  }
  for (TreeTable& tree : trees) tree.byte_order_mark = is_marked;
  return trees;
}

}  // namespace

std::vector<TreeTable> parse_trees(std::string bytes, const std::string& file,
                                   const ReadOptions& options, Warnings& warnings) {
  // Whoever has a workbook will open the table that comes of it in Excel.
  const bool is_workbook = starts_as_zip(bytes);
  const bool is_marked = is_workbook || has_byte_order_mark(bytes);
  if (!is_workbook) bytes = decode(std::move(bytes), file, options.encoding, warnings);
  const Format format = is_workbook ? Format::workbook : detect_format(bytes, file, options);
  check_flags(format, file, options);
  return finish_all(
      read_drafts(std::move(bytes), format, file, with_numbered_links(options), warnings), format,
      is_marked, options, warnings);
}

std::vector<TreeTable> frame_trees(const Frame& frame, const ReadOptions& options,
                                   Warnings& warnings) {
  const Format format = frame.is_phylogeny ? Format::newick : Format::table;
  check_flags(format, frame.name, options);
  if (options.no_header) throw InputError(frame.name + ": --no-header is only for files");
  std::vector<Draft> drafts;
  drafts.push_back(link_rows(sheet_of(frame, options), options, warnings, &frame));
  return finish_all(std::move(drafts), format, false, options, warnings);
}

std::vector<TreeTable> read_trees(const std::string& path, const ReadOptions& options,
                                  Warnings& warnings) {
  if (path == "-" && options.attributes == "-") {
    throw InputError("the tree and --attributes cannot both come from standard input");
  }
  return parse_trees(read_bytes(path), name_in_messages(path), options, warnings);
}

}  // namespace tka::formats
