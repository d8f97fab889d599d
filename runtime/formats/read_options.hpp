#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tka/frame.hpp"

namespace tka::formats {

/// NEXUS counts as Newick, which it wraps.
enum class Format { table, workbook, json, newick, dot, graphml };
enum class DecimalMark { point, comma };
/// What becomes of a parent that has no row.
enum class UnknownParents { refuse, add, drop };

/// A character set, by any name that iconv knows.
struct Encoding {
  std::string name;
};

/// Sentences for people, each naming its file, with no "warning:" in front and no line end.
using Warnings = std::vector<std::string>;

/// How to read a tree file. Whatever is left out is detected. Error messages name these flags.
struct ReadOptions {
  std::optional<Format> format{};              ///< --format
  std::string id_header = "id";                ///< --column id=HEADER
  std::string parent_header = "parent";        ///< --column parent=HEADER
  std::optional<std::string> root{};           ///< --root ID
  std::optional<std::string> attributes{};     ///< --attributes FILE
  std::optional<std::string> attributes_id{};  ///< --attributes-id HEADER
  std::optional<DecimalMark> decimal{};        ///< --decimal point|comma
  std::optional<char> delimiter{};             ///< --delimiter comma|semicolon|tab|CHARACTER
  std::optional<Encoding> encoding{};          ///< --encoding NAME, such as windows-1250
  UnknownParents unknown_parents = UnknownParents::refuse;  ///< --unknown-parents add|drop
  std::optional<std::string> path{};                        ///< --path COLUMN
  std::optional<std::string> separator{};                   ///< --separator TEXT
  std::vector<std::string> levels{};                        ///< --levels A,B,C
  bool no_header = false;                                   ///< --no-header
  std::vector<std::string> children{};                      ///< each --children KEY
  std::optional<std::string> sheet{};                       ///< --sheet NAME
  /// Stands for --attributes.
  std::shared_ptr<const Frame> attribute_frame{};
  /// The headers of the values that the constraint reads.
  std::vector<std::string> value_headers{};

  /// The headers that say where a row stands in the tree.
  std::vector<std::string_view> link_headers() const;
  bool reads(std::string_view header) const;
};

/// The value of each flag, from its text. These throw InputError with the choices.
Format parse_format(std::string_view text);
DecimalMark parse_decimal_mark(std::string_view text);
char parse_delimiter(std::string_view text);
Encoding parse_encoding(std::string_view text);
UnknownParents parse_unknown_parents(std::string_view text);
std::vector<std::string> parse_levels(std::string_view text);

}  // namespace tka::formats
