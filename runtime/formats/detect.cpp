#include "formats/detect.hpp"

#include <array>

#include "formats/dot_tokens.hpp"
#include "formats/table.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

std::optional<Format> format_of_extension(std::string_view extension) {
  if (is_one_of(extension, {"csv", "tsv", "tab"})) return Format::table;
  if (is_one_of(extension, {"json", "jsonl", "ndjson"})) return Format::json;
  if (is_one_of(extension, {"nwk", "newick", "nhx", "tre", "treefile"})) return Format::newick;
  if (is_one_of(extension, {"dot", "gv"})) return Format::dot;
  if (same_word(extension, "graphml")) return Format::graphml;
  return {};
}

/// A bracket also opens a Newick comment or a table's title, so look one character further.
bool starts_as_json(std::string_view text) {
  const char next = text.size() > 1 ? trim(text.substr(1)).front() : '\0';
  if (text.starts_with('{')) return next == '"' || next == '}';
  return text.starts_with('[') && (next == '{' || next == '[' || text.ends_with(']'));
}

Format format_of_content(std::string_view text, const ReadOptions& options) {
  if (starts_as_json(text)) return Format::json;
  const std::array<std::string_view, 2> keys{options.id_header, options.parent_header};
  const bool opens_newick = text.starts_with('(') || text.starts_with('[');
  if (opens_newick && text.ends_with(';') && !text.ends_with(";;")) return Format::newick;
  if (has_header(text, keys, options.delimiter)) return Format::table;
  if (text.starts_with('<')) return Format::graphml;
  if (text.starts_with('{')) return Format::json;
  if (starts_as_dot(text)) return Format::dot;
  const bool is_lone_leaf = text.find_first_of(",;\t") == text.size() - 1 && text.ends_with(';');
  return opens_newick || is_lone_leaf ? Format::newick : Format::table;
}

}  // namespace

Format detect_format(std::string_view text, const std::string& file, const ReadOptions& options) {
  text = trim(text);
  if (same_word(text.substr(0, 6), "#NEXUS")) {
    throw InputError(file + ": this is a NEXUS file; export its trees as Newick");
  }
  if (options.format) return *options.format;
  if (const auto format = format_of_extension(extension_of(file))) return *format;
  return format_of_content(text, options);
}

}  // namespace tka::formats
