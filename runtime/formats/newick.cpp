#include "formats/newick.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/naming.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"
#include "tka/number.hpp"

namespace tka::formats {
namespace {

/// Takes text up to the next `separator` that is outside braces, brackets and quotes.
std::string_view take_entry(std::string_view& entries, char separator) {
  int depth = 0;
  std::size_t end = 0;
  for (; end < entries.size() && (entries[end] != separator || depth > 0); ++end) {
    const char c = entries[end];
    if (c == '{' || c == '[') ++depth;
    if (c == '}' || c == ']') --depth;
    const std::size_t quoted =
        quoted_value_length(end == 0 ? '&' : entries[end - 1], entries.substr(end));
    if (quoted > 0) end += quoted - 1;
  }
  const std::string_view entry = entries.substr(0, end);
  entries.remove_prefix(std::min(end + 1, entries.size()));
  return entry;
}

std::string_view without_quotes(std::string_view text) {
  text = trim(text);
  const bool has_quotes =
      text.size() >= 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
  return has_quotes ? text.substr(1, text.size() - 2) : text;
}

/// The parents stand in for a stack: the open parentheses are the ancestors of `current_`.
class NewickParser {
 public:
  NewickParser(NewickText& text, const Translation& tips)
      : text_(text), tips_(tips), draft_{Sheet(text.file())} {}

  Draft read(const ReadOptions& options) {
    for (const std::string_view header : own_headers) draft_.sheet.column_for(header);
    descend(-1);
    while (read_label_and_length(), !take_end()) {
      const Vertex parent = draft_.parents[current_];
      if (parent < 0) text_.fail_unexpected("';'", "Newick tree");
      if (text_.take(',')) {
        descend(parent);
      } else if (text_.take(')')) {
        current_ = parent;
      } else {
        text_.fail_unexpected("',' or ')'", "Newick tree");
      }
    }
    const bool by_name = same_word(options.id_header, "id");
    name_clades(draft_, by_name ? name_column : draft_.sheet.require("id", options.id_header));
    return std::move(draft_);
  }

 private:
  static constexpr std::string_view own_headers[] = {"id", "name", newick_length_header};
  static constexpr std::size_t name_column = 1;
  static constexpr std::size_t length_column = 2;

  bool take_end() { return draft_.parents[current_] < 0 && text_.take(';'); }

  /// Opens a child of `parent`, and first children below it down to a leaf.
  void descend(Vertex parent) {
    do {
      text_.skip_spaces();
      current_ = static_cast<Vertex>(draft_.sheet.add_row(text_.line()));
      draft_.parents.push_back(std::exchange(parent, current_));
      read_comments();
    } while (text_.take('('));
  }

  void set(std::size_t column, std::string_view value) {
    draft_.sheet.set(static_cast<std::size_t>(current_), column, value);
  }

  void read_label_and_length() {
    read_comments();
    std::optional<std::string> label = text_.take_quoted();
    if (!label) text_.skip(read_word(label.emplace()));
    const bool is_tip = std::cmp_equal(current_ + 1, draft_.parents.size());
    set(name_column, is_tip && tips_ ? tips_(*label) : std::string_view(*label));
    read_comments();
    if (!text_.take(':')) return;
    read_comments();
    std::string length;
    const std::size_t bytes = read_word(length);
    if (!Number::parse(length) && !is_missing(length))
      text_.fail(fmt::format("the length {} is not a number", in_quotes(length)));
    text_.skip(bytes);
    set(length_column, length);
    read_comments();
  }

  /// Gives the bytes that it spans. The standard allows no blank in an unquoted label, but many
  /// programs write them, and some wrap their lines anywhere. An indented line starts anew.
  std::size_t read_word(std::string& word) const {
    const std::string_view rest = text_.rest();
    std::size_t at = 0;
    for (; at < rest.size() && std::string_view("()[]:;,").find(rest[at]) == std::string_view::npos;
         ++at) {
      if (at > 0 && is_line_end(rest[at - 1]) && (rest[at] == ' ' || rest[at] == '\t')) break;
      if (!is_line_end(rest[at])) word += rest[at];
    }
    word = std::string(trim(word));
    return at;
  }

  void read_comments() {
    while (const auto comment = text_.take_comment()) {
      if (comment->starts_with("&&NHX")) {
        read_keys(comment->substr(5), ':');
      } else if (comment->starts_with('&')) {
        read_keys(comment->substr(1), ',');
      }
    }
  }

  void read_keys(std::string_view entries, char separator) {
    while (!entries.empty()) {
      std::string_view value = take_entry(entries, separator);
      if (value.find('=') == std::string_view::npos) continue;
      std::string key(without_quotes(take_entry(value, '=')));
      if (key.starts_with('&')) key.erase(0, 1);
      const auto is_key = [&](std::string_view header) { return same_word(header, key); };
      if (std::ranges::any_of(own_headers, is_key)) key.insert(0, 1, '&');
      set(draft_.sheet.column_for(key), without_quotes(value));
    }
  }

  NewickText& text_;
  const Translation& tips_;
  Draft draft_;
  Vertex current_ = -1;
};

}  // namespace

Draft read_newick_tree(NewickText& text, const ReadOptions& options, const Translation& tips) {
  text.skip_comments();
  return NewickParser(text, tips).read(options);
}

std::vector<Draft> read_newick(std::string_view text, const std::string& file,
                               const ReadOptions& options) {
  NewickText place(text, file);
  std::vector<Draft> drafts;
  while (place.skip_comments(), !place.rest().empty()) {
    place.skip(place.rest().size() - after_count_line(place.rest()).size());
    drafts.push_back(read_newick_tree(place, options));
  }
  if (drafts.empty()) throw InputError(file + ": the input is empty but for comments");
  return drafts;
}

std::string_view after_count_line(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789 \t");
  if (end == std::string_view::npos || !is_line_end(text[end])) return text;
  const std::size_t next = text.find_first_not_of(" \t\r\n", end);
  return next != std::string_view::npos && (text[next] == '(' || text[next] == '[')
             ? text.substr(next)
             : text;
}

}  // namespace tka::formats
