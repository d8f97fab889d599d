#include "formats/detect.hpp"

#include "formats/dot_tokens.hpp"
#include "formats/newick.hpp"
#include "formats/nexus.hpp"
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
  const std::string_view first_tree = after_count_line(text);
  const bool opens_newick = first_tree.starts_with('(') || first_tree.starts_with('[');
  if (opens_newick && text.ends_with(';') && !text.ends_with(";;")) return Format::newick;
  if (options.no_header || has_header(text, options.link_headers(), options.delimiter))
    return Format::table;
  if (text.starts_with('<')) return Format::graphml;
  if (text.starts_with('{')) return Format::json;
  if (starts_as_dot(text)) return Format::dot;
  const bool is_lone_leaf = text.find_first_of(",;\t") == text.size() - 1 && text.ends_with(';');
  return opens_newick || is_lone_leaf ? Format::newick : Format::table;
}

}  // namespace

Format detect_format(std::string_view text, const std::string& file, const ReadOptions& options) {
  text = trim(text);
  if (starts_as_nexus(text)) return Format::newick;
  if (options.format == Format::workbook)
    throw InputError(file + ": this is text, not a workbook; leave out --format");
  if (options.format) return *options.format;
  if (const auto format = format_of_extension(extension_of(file))) return *format;
  return format_of_content(text, options);
}

}  // namespace tka::formats
