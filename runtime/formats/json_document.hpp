#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/sheet.hpp"

namespace tka::formats {

/// The values of a JSON text, or of JSON Lines, in one array and in the order in which they open.
/// So nothing recurses, however deep they nest. A number keeps its own digits, and Python's NaN is
/// null.
class JsonDocument {
 public:
  using Index = std::uint32_t;
  enum class Kind : std::uint8_t { scalar, object, array };
  struct Value {
    Kind kind;
    CellKind cell_kind;
    std::uint32_t key;  ///< in `keys`; the first, which is empty, outside objects
    std::uint32_t line;
    Index end;          ///< past what it holds
    Sheet::Slice text;  ///< empty for null; `{...}` or `[...]` if it is no scalar
  };

  /// An array of the values at the top of the text.
  static constexpr Index top = 0;

  JsonDocument(std::string_view text, const std::string& file);

  const Value& operator[](Index value) const { return values[value]; }
  const std::string& key(Index value) const { return keys[values[value].key]; }
  bool is_object(Index value) const { return values[value].kind == Kind::object; }
  bool is_array(Index value) const { return values[value].kind == Kind::array; }
  bool is_scalar(Index value) const { return values[value].kind == Kind::scalar; }
  bool is_null(Index value) const { return values[value].text.size == 0; }

  /// The members of an object, or the elements of an array.
  std::vector<Index> inside(Index value) const;
  /// A member by its key in any case. `data.cost` also finds `cost` inside `data`.
  std::optional<Index> member(Index object, std::string_view path) const;

  Sheet sheet;  ///< holds the text, and no rows yet
  std::vector<Value> values;
  std::vector<std::string> keys{""};
};

}  // namespace tka::formats
