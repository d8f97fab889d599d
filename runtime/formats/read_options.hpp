#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tka::formats {

enum class Format { table, json, newick, dot, graphml };
enum class DecimalMark { point, comma };

/// A character set, by any name that iconv knows.
struct Encoding {
  std::string name;
};

/// Sentences for people, each naming its file, with no "warning:" in front and no line end.
using Warnings = std::vector<std::string>;

/// How to read a tree file. Whatever is left out is detected. Error messages name these flags.
struct ReadOptions {
  std::optional<Format> format{};           ///< --format csv|tsv|table|json|newick|dot|graphml
  std::string id_header = "id";             ///< --column id=HEADER
  std::string parent_header = "parent";     ///< --column parent=HEADER
  std::optional<std::string> root{};        ///< --root ID
  std::optional<std::string> attributes{};  ///< --attributes FILE
  std::optional<DecimalMark> decimal{};     ///< --decimal point|comma
  std::optional<char> delimiter{};          ///< --delimiter comma|semicolon|tab|CHARACTER
  std::optional<Encoding> encoding{};       ///< --encoding NAME, such as windows-1250
};

/// The value of each flag, from its text. These throw InputError with the choices.
Format parse_format(std::string_view text);
DecimalMark parse_decimal_mark(std::string_view text);
char parse_delimiter(std::string_view text);
Encoding parse_encoding(std::string_view text);

}  // namespace tka::formats
