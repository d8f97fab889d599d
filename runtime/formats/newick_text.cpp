#include "formats/newick_text.hpp"

#include <fmt/format.h>

#include <utility>

#include "tka/error.hpp"

namespace tka::formats {

bool NewickText::take(char c) {
  if (!rest().starts_with(c)) return false;
  ++at_;
  return true;
}

void NewickText::skip_spaces() {
  while (at_ < text_.size() && is_space(text_[at_])) ++at_;
}

std::optional<std::string_view> NewickText::take_comment() {
  skip_spaces();
  const std::string_view text = rest();
  if (!text.starts_with('[')) return {};
  std::size_t end = 0;
  for (std::size_t depth = 1; depth > 0;) {
    if (++end == text.size()) fail("a comment opens with '[' and has no closing ']'");
    const std::size_t quoted =
        text[1] == '&' ? quoted_value_length(text[end - 1], text.substr(end)) : 0;
    if (quoted > 0) end += quoted - 1;
    if (text[end] == '[') ++depth;
    if (text[end] == ']') --depth;
  }
  at_ += end + 1;
  return text.substr(1, end - 1);
}

void NewickText::skip_comments() {
  while (take_comment()) {
  }
}

std::optional<std::string> NewickText::take_quoted() {
  const std::string_view text = rest();
  if (!text.starts_with('\'') && !text.starts_with('"')) return {};
  const char quote = text[0];
  std::string label;
  std::size_t at = 1;
  for (; at < text.size(); ++at) {
    if (text[at] == quote && !text.substr(++at).starts_with(quote)) {
      // Newick itself gives a double quote no meaning, so `"Big" Creek` is a plain label.
      const std::size_t next = text.find_first_not_of(' ', at);
      const bool ends_label =
          next == std::string_view::npos ||
          std::string_view("()[:;,=\t\r\n").find(text[next]) != std::string_view::npos;
      if (quote == '"' && !ends_label) return {};
      at_ += at;
      return label;
    }
    if (!is_line_end(text[at])) label += text[at];
  }
  if (quote == '"') return {};
  fail("a quote (') opens a label and is never closed");
}

std::string NewickText::take_word() {
  skip_comments();
  if (auto quoted = take_quoted()) return std::move(*quoted);
  const std::string_view word = rest().substr(0, rest().find_first_of(" \t\r\n\f\v[;,="));
  skip(word.size());
  return std::string(word);
}

void NewickText::fail(const std::string& cause) {
  const std::size_t line_start = at_ == 0 ? 0 : text_.find_last_of("\r\n", at_ - 1) + 1;
  throw InputError(fmt::format("{}:{}:{}: {}", file_, line(), at_ - line_start + 1, cause));
}

void NewickText::fail_unexpected(std::string_view wanted, std::string_view whole) {
  fail(rest().empty() ? fmt::format("the {} is cut short: expected {}", whole, wanted)
                      : fmt::format("expected {} in the {}, but found {}", wanted, whole,
                                    in_quotes(prefix_of(rest(), 20))));
}

std::size_t quoted_value_length(char before, std::string_view text) {
  constexpr std::string_view openers = "&={,: ";
  constexpr std::string_view closers = "]=},: ";
  if ((text[0] != '"' && text[0] != '\'') || openers.find(before) == std::string_view::npos)
    return 0;
  const std::size_t close = text.find(text[0], 1);
  if (close == std::string_view::npos) return 0;
  return close + 1 == text.size() || closers.find(text[close + 1]) != std::string_view::npos
             ? close + 1
             : 0;
}

}  // namespace tka::formats
