#include "formats/read.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

#include "base/pages.hpp"
#include "formats/attributes.hpp"
#include "formats/decode.hpp"
#include "formats/detect.hpp"
#include "formats/dot.hpp"
#include "formats/graphml.hpp"
#include "formats/json.hpp"
#include "formats/newick.hpp"
#include "formats/table.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

std::string name_in_messages(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string read_bytes(const std::string& path) {
  const auto fail = [&] {
    throw InputError(fmt::format("cannot read {}: {}", name_in_messages(path),
                                 std::generic_category().message(errno)));
  };
  const auto close = [](std::FILE* stream) { std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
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

std::vector<Draft> read_drafts(std::string text, Format format, const std::string& file,
                               const ReadOptions& options, Warnings& warnings) {
  std::vector<Draft> drafts;
  switch (format) {
    case Format::table: {
      const std::array<std::string_view, 2> keys{options.id_header, options.parent_header};
      Sheet sheet = read_table(std::move(text), file, keys, options.delimiter, warnings);
      drafts.push_back(link_rows(std::move(sheet), options, warnings));
      if (drafts[0].parents.empty())
        throw InputError(file + ": the table is empty but for its header");
      break;
    }
    case Format::json:
      drafts.push_back(read_json(text, file, options, warnings));
      break;
    case Format::newick:
      return read_newick(text, file, options);
    case Format::dot:
      drafts.push_back(graph_to_draft(read_dot(text, file), file, options));
      break;
    case Format::graphml:
      for (const Graph& graph : read_graphml(text, file)) {
        drafts.push_back(graph_to_draft(graph, file, options));
      }
      break;
  }
  return drafts;
}

TreeTable finish(Draft draft, Format format, const ReadOptions& options) {
  Tree tree = checked_tree(draft);
  const Vertex root = options.root ? find_root(draft, *options.root) : -1;
  if (root >= 0 && draft.parents[root] >= 0) {
    reroot(draft, root,
           format == Format::newick ? draft.sheet.find(newick_length_header) : std::nullopt);
    tree = checked_tree(draft);
  }
  return {std::move(draft.sheet), draft.id_column, draft.parent_column,
          std::move(tree),        format,          options.decimal};
}

}  // namespace

std::vector<TreeTable> parse_trees(std::string bytes, const std::string& file,
                                   const ReadOptions& options, Warnings& warnings) {
  bool is_marked = has_byte_order_mark(bytes);
  std::string text = decode(std::move(bytes), file, options.encoding, warnings);
  const Format format = detect_format(text, file, options);
  std::vector<TreeTable> trees;
  for (Draft& draft : read_drafts(std::move(text), format, file, options, warnings)) {
    trees.push_back(finish(std::move(draft), format, options));
  }
  if (options.attributes) {
    const std::string name = name_in_messages(*options.attributes);
    std::string table = read_bytes(*options.attributes);
    is_marked = is_marked || has_byte_order_mark(table);
    join_attributes(trees, decode(std::move(table), name, options.encoding, warnings), name,
                    options, warnings);
  }
  for (TreeTable& tree : trees) tree.byte_order_mark = is_marked;
  return trees;
}

std::vector<TreeTable> read_trees(const std::string& path, const ReadOptions& options,
                                  Warnings& warnings) {
  if (path == "-" && options.attributes == "-") {
    throw InputError("the tree and --attributes cannot both come from standard input");
  }
  return parse_trees(read_bytes(path), name_in_messages(path), options, warnings);
}

}  // namespace tka::formats
