#include "formats/read_options.hpp"

#include "formats/decode.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {

std::vector<std::string_view> ReadOptions::link_headers() const {
  if (path) return {*path};
  if (!levels.empty()) return {levels.begin(), levels.end()};
  return {id_header, parent_header};
}

bool ReadOptions::reads(std::string_view header) const {
  return std::ranges::any_of(value_headers,
                             [&](const std::string& read) { return same_header(read, header); });
}

Format parse_format(std::string_view text) {
  if (same_word(text, "xlsx")) return Format::workbook;
  if (is_one_of(text, {"table", "csv", "tsv"})) return Format::table;
  if (is_one_of(text, {"json", "jsonl"})) return Format::json;
  if (is_one_of(text, {"newick", "nwk", "nhx", "nexus"})) return Format::newick;
  if (is_one_of(text, {"dot", "gv"})) return Format::dot;
  if (same_word(text, "graphml")) return Format::graphml;
  throw InputError("--format takes csv, tsv, xlsx, json, newick, nexus, dot or graphml, not " +
                   in_quotes(text));
}

DecimalMark parse_decimal_mark(std::string_view text) {
  if (is_one_of(text, {"point", "dot", "."})) return DecimalMark::point;
  if (is_one_of(text, {"comma", ","})) return DecimalMark::comma;
  throw InputError("--decimal takes point or comma, not " + in_quotes(text));
}

char parse_delimiter(std::string_view text) {
  if (same_word(text, "comma")) return ',';
  if (same_word(text, "semicolon")) return ';';
  if (is_one_of(text, {"tab", "\\t", "\t"})) return '\t';
  if (same_word(text, "space")) return ' ';
  if (text.size() == 1 && text[0] >= ' ' && text[0] <= '~' && text[0] != '"') return text[0];
  throw InputError("--delimiter takes comma, semicolon, tab, space or one character, not " +
                   in_quotes(text));
}

Encoding parse_encoding(std::string_view text) {
  Encoding encoding{std::string(text)};
  if (!is_known(encoding)) {
    throw InputError("--encoding takes a name such as utf-8, windows-1252 or shift_jis, not " +
                     in_quotes(text) + "; `iconv -l` lists them all");
  }
  return encoding;
}

UnknownParents parse_unknown_parents(std::string_view text) {
  if (same_word(text, "add")) return UnknownParents::add;
  if (same_word(text, "drop")) return UnknownParents::drop;
  throw InputError("--unknown-parents takes add or drop, not " + in_quotes(text));
}

std::vector<std::string> parse_levels(std::string_view text) {
  std::vector<std::string> levels;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    if (levels.emplace_back(trim(text.substr(start, end - start))).empty())
      throw InputError("--levels takes headers with commas between, not " + in_quotes(text));
    start = end + 1;
  }
  return levels;
}

}  // namespace tka::formats
