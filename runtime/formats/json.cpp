#include "formats/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "formats/id_index.hpp"
#include "formats/json_layout.hpp"
#include "formats/link.hpp"
#include "formats/naming.hpp"
#include "formats/parents.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

// Objects inside a vertex may be maps with a new key each time, so only this many of their members
// become columns unasked. The bound on a name also bounds the recursion.
constexpr std::size_t max_inner_columns = 100;
constexpr std::size_t longest_inner_name = 200;

/// Makes a row of each vertex, in pre-order.
class ObjectReader {
 public:
  using Index = JsonDocument::Index;

  ObjectReader(std::string_view text, const std::string& file, const ReadOptions& options,
               Warnings& warnings)
      : document_(text, file),
        sheet_(document_.sheet),
        layout_(document_, options),
        options_(options),
        column_of_key_(document_.keys.size()),
        is_vertex_key_(document_.keys.size()) {
    for (const Index vertex : layout_.outermost(warnings)) pending_.push_back({vertex, -1});
    std::ranges::reverse(pending_);
    while (!pending_.empty()) read_vertex();
  }

  Sheet& sheet() { return sheet_; }

  std::vector<Vertex> parents;
  std::vector<std::string> children_keys;  ///< those that the file uses
  std::uint32_t line_of_plain_child = 0;   ///< the first that is no object, as in a list of ids
  std::vector<std::pair<std::string, std::uint32_t>> left_out;  ///< keys, and their first lines

 private:
  struct Pending {
    Index object;
    Vertex parent;
    bool is_named_by_key = true;
  };

  void read_vertex() {
    const auto [vertex, parent, is_named_by_key] = pending_.back();
    pending_.pop_back();
    if (parent < 0 && !document_.is_object(vertex)) {
      fail_at(sheet_.file(), document_[vertex].line,
              "expected an object for each vertex, but found " +
                  in_quotes(sheet_.text(document_[vertex].text)));
    }
    row_ = sheet_.add_row(document_[vertex].line);
    parents.push_back(parent);
    const auto first_child = std::ssize(pending_);
    const Index record = layout_.record_of(vertex);
    read_members(record);
    std::reverse(pending_.begin() + first_child, pending_.end());

    if (record != vertex && !document_.member(record, "id")) {
      if (const auto id = document_.member(vertex, "id")) set(sheet_.column_for("id"), *id);
    }
    if (is_named_by_key && !document_.key(vertex).empty()) name_by_key(vertex, record);
  }

  void read_members(Index record) {
    const std::vector<Index> members = document_.inside(record);
    bool has_inner = false;
    for (const Index member : members) {
      const std::string& key = document_.key(member);
      if (layout_.is_children_key(key) && read_children(member, key)) continue;
      auto& column = column_of_key_[document_[member].key];
      if (!column) column = sheet_.column_for(key);
      if (!sheet_.cell(row_, *column).empty()) {
        fail_at(sheet_.file(), document_[member].line,
                fmt::format("the key {} is given twice in one object", in_quotes(key)));
      }
      set(*column, member);
      has_inner = has_inner || !document_.is_scalar(member);
    }
    if (!has_inner) return;
    for (const Index member : members) is_vertex_key_[document_[member].key] = true;
    for (const Index member : members) {
      const std::string& key = document_.key(member);
      if (!layout_.is_children_key(key)) read_inner(member, key, true);
    }
    for (const Index member : members) is_vertex_key_[document_[member].key] = false;
  }

  /// False for a plain value that only has the key of children, such as their number.
  bool read_children(Index value, const std::string& key) {
    if (document_.is_scalar(value) && !document_.is_null(value)) return false;
    if (std::ranges::find(children_keys, key) == children_keys.end()) children_keys.push_back(key);
    const auto parent = static_cast<Vertex>(row_);
    if (document_.is_object(value) && layout_.is_one_child(value)) {
      pending_.push_back({value, parent, false});
      return true;
    }
    for (const Index child : document_.inside(value)) {
      const bool is_bare_name = document_.is_object(value) && document_.is_null(child);
      if (document_.is_object(child) || is_bare_name) {
        pending_.push_back({child, parent});
      } else if (!document_.is_null(child) && line_of_plain_child == 0) {
        line_of_plain_child = document_[child].line;
      }
    }
    return true;
  }

  /// What an object or array inside the vertex holds. `name` is its keys joined by points.
  void read_inner(Index value, const std::string& name, bool may_warn) {
    if (document_.is_scalar(value)) return;
    const bool is_read = document_.is_object(value) && is_asked_for(name + '.');
    if (may_warn && !is_read && layout_.may_hold_vertices(value, is_vertex_key_)) {
      note_left_out(name, document_[value].line);
      may_warn = false;
    }
    if (!document_.is_object(value) || name.size() > longest_inner_name) return;
    for (const Index member : document_.inside(value)) {
      const std::string inner = name + '.' + document_.key(member);
      if (layout_.is_children_key(inner) && read_children(member, inner)) continue;
      read_inner(member, inner, may_warn);
      if (document_.is_object(member)) continue;
      if (inner_columns_.size() < max_inner_columns || is_asked_for(inner))
        inner_columns_.try_emplace(inner, sheet_.column_for(inner));
      const auto column = inner_columns_.find(inner);
      if (column != inner_columns_.end() && sheet_.cell(row_, column->second).empty())
        set(column->second, member);
    }
  }

  bool is_asked_for(std::string_view start) const {
    const auto starts_so = [&](std::string_view name) {
      return same_word(name.substr(0, start.size()), start);
    };
    return std::ranges::any_of(options_.value_headers, starts_so) ||
           std::ranges::any_of(options_.children, starts_so) ||
           std::ranges::any_of(options_.link_headers(), starts_so);
  }

  void note_left_out(const std::string& key, std::uint32_t line) {
    constexpr std::size_t max_keys = 10;
    const auto is_key = [&](const auto& entry) { return entry.first == key; };
    if (left_out.size() < max_keys && std::ranges::none_of(left_out, is_key))
      left_out.emplace_back(key, line);
  }

  /// Among rows that name their parents, a key is an id. Elsewhere it is a name, which may repeat.
  void name_by_key(Index vertex, Index record) {
    const bool is_id = parents[row_] < 0 && document_.member(record, options_.parent_header);
    const char* const header = is_id ? "id" : "name";
    if (!document_.member(record, header))
      sheet_.set(row_, sheet_.column_for(header), document_.key(vertex));
  }

  void set(std::size_t column, Index value) {
    sheet_.set(row_, column, document_[value].text);
    const CellKind kind = document_[value].cell_kind;
    if (kind != CellKind::unstated) sheet_.set_type(row_, column, {kind});
  }

  JsonDocument document_;
  Sheet& sheet_;
  JsonLayout layout_;
  const ReadOptions& options_;
  std::vector<Pending> pending_;
  std::size_t row_ = 0;
  std::vector<std::optional<std::size_t>> column_of_key_;
  std::vector<bool> is_vertex_key_;
  std::map<std::string, std::size_t> inner_columns_;
};

/// Where nothing else links the objects, those left out must have been the tree.
void report_left_out(ObjectReader& reader, bool is_linked, Warnings& warnings) {
  for (const auto& [key, line] : reader.left_out) {
    const std::string message = fmt::format(
        "{}:{}: the objects under {} are not read as vertices; if they are children, use {}",
        reader.sheet().file(), line, in_quotes(key), children_flags(key, reader.children_keys));
    if (!is_linked) throw InputError(message);
    warnings.push_back(message);
  }
}

/// A lone object of lists or maps is more likely a table by columns than a tree of one vertex.
void refuse_columns(const Sheet& sheet, const ReadOptions& options) {
  const auto ids = sheet.find(options.id_header);
  if (!ids || !is_one_of(sheet.cell(0, *ids), {"[...]", "{...}"})) return;
  fail_at(sheet.file(), sheet.line(0),
          "this is a table by columns; give an array with an object for each row (in pandas, "
          "orient=\"records\")");
}

void refuse_linked_roots(const Draft& draft, std::size_t parent_column) {
  const IdIndex index = IdIndex::of_all_rows(draft.sheet, draft.id_column);
  for (std::size_t row = 0; row < draft.parents.size(); ++row) {
    if (draft.parents[row] >= 0) continue;
    const Vertex parent = index.find(draft.sheet.cell(row, parent_column));
    if (parent == IdIndex::absent || parent == static_cast<Vertex>(row)) continue;
    fail_at(
        draft.sheet.file(), draft.sheet.line(row),
        fmt::format("this object names the parent {}, but others nest under 'children'; use one "
                    "form throughout",
                    in_quotes(draft.id(parent))));
  }
}

}  // namespace

Draft read_json(std::string_view text, const std::string& file, const ReadOptions& options,
                Warnings& warnings) {
  ObjectReader reader(text, file, options, warnings);
  Sheet& sheet = reader.sheet();
  if (sheet.rows() == 0) throw InputError(file + ": the array is empty");
  const bool has_children_key = !reader.children_keys.empty();
  const bool is_alone = sheet.rows() == 1 && !has_children_key;
  if (is_alone) refuse_columns(sheet, options);

  const bool is_nested = std::ranges::any_of(reader.parents, [](Vertex v) { return v >= 0; });
  const auto parent_column = sheet.find(options.parent_header);
  const bool by_paths = options.path || !options.levels.empty();
  if (is_nested && by_paths)
    throw InputError(file + ": the objects nest, so they need neither --path nor --levels");
  report_left_out(reader, has_children_key || by_paths || (parent_column && !is_alone), warnings);
  if (!is_nested && (parent_column || by_paths || !(has_children_key || is_alone)))
    return link_rows(std::move(sheet), options, warnings);
  if (reader.line_of_plain_child != 0)
    fail_at(file, reader.line_of_plain_child, "children must be an array of objects");

  const bool may_lack_ids = same_word(options.id_header, "id") && !sheet.find("id");
  const std::size_t ids =
      may_lack_ids ? sheet.add_column("id") : sheet.require("id", options.id_header);
  Draft draft{std::move(sheet), ids, std::move(reader.parents)};
  name_vertices(draft, draft.sheet.find("name"));
  if (parent_column) refuse_linked_roots(draft, *parent_column);
  return draft;
}

Sheet read_json_rows(std::string_view text, const std::string& file, const ReadOptions& options) {
  Warnings about_trees;
  return std::move(ObjectReader(text, file, options, about_trees).sheet());
}

}  // namespace tka::formats
