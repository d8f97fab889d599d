#include "formats/dot_tokens.hpp"

namespace tka::formats {
namespace {

bool is_dot_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
}

/// The text from its next token on. An unclosed comment stays, for the caller to refuse.
std::string_view after_dot_blanks(std::string_view text) {
  while (!text.empty()) {
    std::size_t length = 1;
    if (text.starts_with("//") || text.starts_with('#')) {
      length = std::min(text.find_first_of("\r\n"), text.size());
    } else if (text.starts_with("/*")) {
      const std::size_t close = text.find("*/", 2);
      if (close == std::string_view::npos) break;
      length = close + 2;
    } else if (!is_space(text.front())) {
      break;
    }
    text.remove_prefix(length);
  }
  return text;
}

}  // namespace

DotLexer::DotLexer(std::string_view text, const std::string& file)
    : size_(text.size()), rest_(after_dot_blanks(text)), file_(file), lines_(text) {}

DotToken DotLexer::next() {
  if (rest_.empty()) return {"", false, line_};
  line_ = lines_.line_at(size_ - rest_.size());
  DotToken token = read_token();
  rest_ = after_dot_blanks(rest_);
  return token;
}

std::string DotLexer::take(std::size_t length) {
  std::string text(rest_.substr(0, length));
  rest_.remove_prefix(length);
  return text;
}

DotToken DotLexer::read_token() {
  const char c = peek(0);
  if (rest_.starts_with("->") || rest_.starts_with("--")) return {take(2), false, line_};
  if (std::string_view("{}[];,=:").find(c) != std::string_view::npos) {
    return {take(1), false, line_};
  }
  if (c == '"') return {read_strings(), true, line_};
  if (c == '<') return {read_html(), true, line_};
  if (is_dot_letter(c)) return read_name();
  const std::size_t sign = c == '-' ? 1 : 0;
  if (is_digit(peek(peek(sign) == '.' ? sign + 1 : sign))) return {read_numeral(), true, line_};
  if (rest_.starts_with("/*")) fail_at(file_, line_, "a comment opens with /* and has no */");
  fail_at(file_, line_,
          "DOT does not allow " + in_quotes(rest_.substr(0, 1)) +
              " here; put double quotes around a name or value that holds it");
}

DotToken DotLexer::read_name() {
  std::size_t length = 1;
  while (is_dot_letter(peek(length)) || is_digit(peek(length))) ++length;
  std::string name = take(length);
  for (const char* keyword : {"strict", "graph", "digraph", "subgraph", "node", "edge"}) {
    if (same_word(name, keyword)) return {keyword, false, line_};
  }
  return {std::move(name), true, line_};
}

/// Graphviz splits `1e-3` or `12a` in two, with a warning. No writer means that, so they stay
/// whole.
std::string DotLexer::read_numeral() {
  std::size_t length = 1;
  for (;; ++length) {
    const char c = peek(length);
    const bool signs_exponent = (c == '-' || c == '+') && is_digit(peek(length + 1)) &&
                                (peek(length - 1) == 'e' || peek(length - 1) == 'E');
    if (!is_digit(c) && !is_dot_letter(c) && c != '.' && !signs_exponent) return take(length);
  }
}

/// One quoted string, or several joined by `+`.
std::string DotLexer::read_strings() {
  std::string value;
  while (true) {
    read_string(value);
    rest_ = after_dot_blanks(rest_);
    if (peek(0) != '+') return value;
    rest_ = after_dot_blanks(rest_.substr(1));
    if (peek(0) != '"') fail_at(file_, line_, "'+' must join two quoted strings");
  }
}

/// The only escapes are of a quote and of a line end. Two backslashes stay two.
void DotLexer::read_string(std::string& value) {
  std::size_t at = 1;
  for (; peek(at) != '"'; ++at) {
    if (at >= rest_.size()) fail_at(file_, line_, "a quote (\") opens and is never closed");
    if (peek(at) != '\\') {
      value += peek(at);
    } else if (is_line_end(peek(++at))) {
      if (rest_.substr(at).starts_with("\r\n")) ++at;
    } else {
      if (peek(at) != '"') value += '\\';
      value += peek(at);
    }
  }
  rest_.remove_prefix(at + 1);
}

std::string DotLexer::read_html() {
  std::size_t end = 0;
  for (std::size_t depth = 1; depth > 0; rest_[end] == '<' ? ++depth : --depth) {
    end = rest_.find_first_of("<>", end + 1);
    if (end == std::string_view::npos) fail_at(file_, line_, "a '<' has no closing '>'");
  }
  return take(end + 1).substr(1, end - 1);
}

bool starts_as_dot(std::string_view text) {
  text = after_dot_blanks(text);
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if_not(text, is_dot_letter) - text.begin());
  return is_one_of(text.substr(0, length), {"strict", "graph", "digraph"}) &&
         text.find('{') != std::string_view::npos;
}

}  // namespace tka::formats
