#include "formats/json_layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {

JsonLayout::JsonLayout(const JsonDocument& document, const ReadOptions& options)
    : document_(document), options_(options), children_keys_(options.children) {
  if (children_keys_.empty()) children_keys_.emplace_back("children");
}

bool JsonLayout::is_children_key(std::string_view key) const {
  return std::ranges::any_of(children_keys_,
                             [&](const auto& other) { return same_word(key, other); });
}

bool JsonLayout::has_children_key(Index object) const {
  return std::ranges::any_of(
      children_keys_, [&](const auto& key) { return document_.member(object, key).has_value(); });
}

// Esri's JSON says `attributes`, and has no type.
JsonLayout::Index JsonLayout::record_of(Index vertex) const {
  const auto type = document_.member(vertex, "type");
  const bool is_feature = type ? document_.sheet.text(document_[*type].text) == "Feature"
                               : document_.member(vertex, "geometry").has_value();
  if (!is_feature || is_row(vertex) || has_children_key(vertex)) return vertex;
  const auto record = document_.member(vertex, type ? "properties" : "attributes");
  return record && document_.is_object(*record) ? *record : vertex;
}

/// A root may leave its parent out, so the id is not asked for: one row with a parent will do.
bool JsonLayout::is_row(Index object) const {
  const bool by_parents = !options_.path && options_.levels.empty();
  const std::string& key = by_parents      ? options_.parent_header
                           : options_.path ? *options_.path
                                           : options_.levels[0];
  const auto link = document_.member(object, key);
  return link && document_.is_scalar(*link);
}

bool JsonLayout::is_one_child(Index object) const {
  return std::ranges::any_of(document_.inside(object), [&](Index member) {
    return is_children_key(document_.key(member)) ||
           !(document_.is_object(member) || document_.is_null(member));
  });
}

bool JsonLayout::holds_objects(Index array) const {
  const auto first = document_.values.begin();
  return document_.is_array(array) &&
         std::any_of(first + array, first + document_[array].end,
                     [](const auto& value) { return value.kind == JsonDocument::Kind::object; });
}

bool JsonLayout::may_hold_vertices(Index member, const std::vector<bool>& is_vertex_key) const {
  if (!document_.is_object(member)) return holds_objects(member);
  if (has_part(document_.key(member), "child")) return document_[member].end > member + 1;
  for (Index at = member + 1; at < document_[member].end; ++at) {
    if (is_vertex_key[document_[at].key] || is_children_key(document_.key(at))) return true;
  }
  return false;
}

bool JsonLayout::holds_tree(Index value) const {
  if (has_children_key(value)) return true;
  const std::vector<Index> items = document_.inside(value);
  const auto is_row_of = [&](Index item) { return is_row(record_of(item)); };
  if (document_.is_object(value)) return !items.empty() && std::ranges::all_of(items, is_row_of);
  return std::ranges::any_of(items,
                             [&](Index item) { return is_row_of(item) || has_children_key(item); });
}

/// With no place that is surely a tree, a lone array of objects is the best guess, and after that
/// the wrapper itself.
JsonLayout::Place JsonLayout::place_in(Index wrapper) const {
  std::vector<Place> trees;
  std::vector<Place> lists;
  std::vector<Index> open{JsonDocument::top};
  for (Index at = wrapper; at < document_[wrapper].end;) {
    while (document_[open.back()].end <= at) open.pop_back();
    if (holds_tree(at)) {
      trees.push_back({at, open.back()});
      at = document_[at].end;
      continue;
    }
    const bool in_list = !lists.empty() && at < document_[lists.back().value].end;
    if (!in_list && document_.is_array(at) && document_[at].end > at + 1 &&
        document_.is_object(at + 1))
      lists.push_back({at, open.back()});
    open.push_back(at++);
  }
  if (trees.size() > 1) {
    fail_at(document_.sheet.file(), document_[trees[1].value].line,
            fmt::format("both {} and {} hold a tree; keep one, or if they are children of one "
                        "vertex, name each key with --children",
                        in_quotes(document_.key(trees[0].value)),
                        in_quotes(document_.key(trees[1].value))));
  }
  if (!trees.empty()) return trees[0];
  return lists.size() == 1 ? lists[0] : Place{wrapper, JsonDocument::top};
}

/// An object that has the keys of the vertices in it is likely to be their parent.
void JsonLayout::check_owner(Place place, Index vertex, Warnings& warnings) const {
  if (is_row(vertex) && !has_children_key(vertex)) return;
  std::vector<bool> is_shared(document_.keys.size());
  for (const Index member : document_.inside(vertex)) is_shared[document_[member].key] = true;
  std::string shared;
  for (const Index member : document_.inside(place.owner)) {
    if (is_shared[document_[member].key] &&
        (shared.empty() || options_.reads(document_.key(member))))
      shared = document_.key(member);
  }
  if (shared.empty() || !document_.is_object(place.owner)) return;
  const std::string& key = document_.key(place.value);
  const bool nests = has_children_key(vertex);
  const std::string message = fmt::format(
      "{}:{}: this object has {} like those under its key {}; if they are its children, use {}",
      document_.sheet.file(), document_[place.owner].line, in_quotes(shared), in_quotes(key),
      children_flags(key, nests ? children_keys_ : options_.children));
  if (!nests || options_.reads(shared)) throw InputError(message);
  warnings.push_back(message);
}

/// The form of NetworkX and of d3's force layouts, whose nodes alone would make a false tree.
void JsonLayout::refuse_node_links(Index wrapper) const {
  const auto nodes = document_.member(wrapper, "nodes");
  if (!nodes || holds_tree(*nodes) || has_children_key(wrapper)) return;
  if (!document_.member(wrapper, "links") && !document_.member(wrapper, "edges")) return;
  fail_at(
      document_.sheet.file(), document_[*nodes].line,
      "this lists nodes and links apart; save the graph as GraphML, or give each node its parent");
}

std::vector<JsonLayout::Index> JsonLayout::outermost(Warnings& warnings) const {
  const std::vector<Index> tops = document_.inside(JsonDocument::top);
  std::vector<Index> vertices;
  if (tops.size() == 1 && document_.is_object(tops[0])) {
    refuse_node_links(tops[0]);
    const Place place = place_in(tops[0]);
    const bool is_vertex = document_.is_object(place.value) &&
                           (has_children_key(place.value) || !holds_tree(place.value));
    vertices = is_vertex ? std::vector{place.value} : document_.inside(place.value);
    if (record_of(vertices[0]) == vertices[0]) check_owner(place, vertices[0], warnings);
    return vertices;
  }
  for (const Index value : tops) {
    const std::vector<Index> items =
        document_.is_array(value) ? document_.inside(value) : std::vector{value};
    vertices.insert(vertices.end(), items.begin(), items.end());
  }
  return vertices;
}

std::string children_flags(std::string_view key, const std::vector<std::string>& keys_in_use) {
  std::string flags;
  for (const std::string& other : keys_in_use) flags += "--children " + as_argument(other) + " ";
  return flags + "--children " + as_argument(key);
}

}  // namespace tka::formats
