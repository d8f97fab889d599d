#include "formats/newick.hpp"

#include <fmt/format.h>

#include <utility>

#include "formats/naming.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"
#include "tka/number.hpp"

namespace tka::formats {
namespace {

/// Takes text up to the next `separator` that is outside braces, brackets and double quotes.
std::string_view take_entry(std::string_view& entries, char separator) {
  int depth = 0;
  bool in_string = false;
  std::size_t end = 0;
  for (; end < entries.size() && (entries[end] != separator || depth > 0 || in_string); ++end) {
    const char c = entries[end];
    if (c == '"') in_string = !in_string;
    if (!in_string && (c == '{' || c == '[')) ++depth;
    if (!in_string && (c == '}' || c == ']')) --depth;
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
  NewickParser(std::string_view text, const std::string& file)
      : text_(text), file_(file), lines_(text), draft_{Sheet(file)} {}

  bool has_tree() {
    current_ = -1;
    skip_blanks();
    return at_ < text_.size();
  }

  Draft read_tree(const ReadOptions& options) {
    draft_ = Draft{Sheet(file_)};
    for (const std::string_view header : own_headers) draft_.sheet.column_for(header);
    descend(-1);
    while (read_label_and_length(), !take_end()) {
      const Vertex parent = draft_.parents[current_];
      if (parent < 0) fail_unexpected("';'");
      if (take(',')) {
        descend(parent);
      } else if (take(')')) {
        current_ = parent;
      } else {
        fail_unexpected("',' or ')'");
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

  [[noreturn]] void fail(const std::string& cause) {
    const std::size_t line_start = at_ == 0 ? 0 : text_.find_last_of("\r\n", at_ - 1) + 1;
    throw InputError(
        fmt::format("{}:{}:{}: {}", file_, lines_.line_at(at_), at_ - line_start + 1, cause));
  }

  [[noreturn]] void fail_unexpected(std::string_view wanted) {
    fail(at_ == text_.size() ? fmt::format("the Newick tree is cut short: expected {}", wanted)
                             : fmt::format("expected {} in the Newick tree, but found {}", wanted,
                                           in_quotes(prefix_of(text_.substr(at_), 20))));
  }

  bool take(char c) {
    if (at_ == text_.size() || text_[at_] != c) return false;
    ++at_;
    return true;
  }

  bool take_end() { return draft_.parents[current_] < 0 && take(';'); }

  /// Opens a child of `parent`, and first children below it down to a leaf.
  void descend(Vertex parent) {
    do {
      while (at_ < text_.size() && is_space(text_[at_])) ++at_;
      current_ = static_cast<Vertex>(draft_.sheet.add_row(lines_.line_at(at_)));
      draft_.parents.push_back(std::exchange(parent, current_));
      skip_blanks();
    } while (take('('));
  }

  void set(std::size_t column, std::string_view value) {
    draft_.sheet.set(static_cast<std::size_t>(current_), column, value);
  }

  void read_label_and_length() {
    skip_blanks();
    set(name_column, take('\'') ? read_quoted() : std::string(read_word()));
    skip_blanks();
    if (!take(':')) return;
    skip_blanks();
    const std::size_t start = at_;
    const std::string_view length = read_word();
    if (!length.empty() && !same_word(length, "NA") && !Number::parse(length)) {
      at_ = start;
      fail(fmt::format("the length {} is not a number", in_quotes(length)));
    }
    set(length_column, length);
    skip_blanks();
  }

  /// The standard allows no blank in an unquoted label, but many programs write them.
  std::string_view read_word() {
    const std::size_t start = at_;
    at_ = std::min(text_.find_first_of("()[]:;,\r\n", at_), text_.size());
    return trim(text_.substr(start, at_ - start));
  }

  std::string read_quoted() {
    std::string label;
    while (true) {
      const std::size_t close = text_.find('\'', at_);
      if (close == std::string_view::npos) fail("a quote (') opens a label and is never closed");
      label += text_.substr(at_, close - at_);
      at_ = close + 1;
      if (!take('\'')) return label;
      label += '\'';
    }
  }

  void skip_blanks() {
    while (at_ < text_.size() && (is_space(text_[at_]) || text_[at_] == '[')) {
      if (text_[at_] == '[') {
        read_comment();
      } else {
        ++at_;
      }
    }
  }

  void read_comment() {
    std::size_t end = at_;
    for (std::size_t depth = 1; depth > 0; text_[end] == '[' ? ++depth : --depth) {
      end = text_.find_first_of("[]", end + 1);
      if (end == std::string_view::npos) fail("a comment opens with '[' and has no closing ']'");
    }
    const std::string_view comment = text_.substr(at_ + 1, end - at_ - 1);
    if (current_ >= 0 && comment.starts_with("&&NHX")) {
      read_keys(comment.substr(5), ':');
    } else if (current_ >= 0 && comment.starts_with('&')) {
      read_keys(comment.substr(1), ',');
    }
    at_ = end + 1;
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

  std::string_view text_;
  const std::string& file_;
  LineCounter lines_;
  std::size_t at_ = 0;
  Draft draft_;
  Vertex current_ = -1;
};

}  // namespace

std::vector<Draft> read_newick(std::string_view text, const std::string& file,
                               const ReadOptions& options) {
  std::vector<Draft> drafts;
  for (NewickParser parser(text, file); parser.has_tree();) {
    drafts.push_back(parser.read_tree(options));
  }
  if (drafts.empty()) throw InputError(file + ": the input is empty but for comments");
  return drafts;
}

}  // namespace tka::formats
