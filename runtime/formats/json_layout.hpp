#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/json_document.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

/// Which values of a document are vertices.
class JsonLayout {
 public:
  using Index = JsonDocument::Index;

  JsonLayout(const JsonDocument& document, const ReadOptions& options);

  /// The vertices that nest in no other: those at the top, or in the one place of a wrapper that
  /// holds a tree. Throws InputError if there are several, or if the wrapper is itself a vertex.
  std::vector<Index> outermost(Warnings& warnings) const;

  bool is_children_key(std::string_view key) const;
  /// The object that holds a vertex's values, which for a feature of GeoJSON is its `properties`.
  Index record_of(Index vertex) const;
  /// Whether an object under a key for children is one child, and not several keyed by name.
  bool is_one_child(Index object) const;
  /// Whether a member that is not read as children may yet hold some.
  bool may_hold_vertices(Index member, const std::vector<bool>& is_vertex_key) const;

 private:
  struct Place {
    Index value;
    Index owner;
  };
  bool has_children_key(Index object) const;
  bool is_row(Index object) const;
  bool holds_tree(Index value) const;
  bool holds_objects(Index array) const;
  Place place_in(Index wrapper) const;
  void refuse_node_links(Index wrapper) const;
  void check_owner(Place place, Index vertex, Warnings& warnings) const;

  const JsonDocument& document_;
  const ReadOptions& options_;
  std::vector<std::string> children_keys_;
};

/// The flags that read the objects under `key` as children too.
std::string children_flags(std::string_view key, const std::vector<std::string>& keys_in_use);

}  // namespace tka::formats
