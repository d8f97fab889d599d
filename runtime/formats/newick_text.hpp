#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "formats/text.hpp"

namespace tka::formats {

/// A place in Newick or NEXUS, which share their quotes and comments.
class NewickText {
 public:
  NewickText(std::string_view text, const std::string& file)
      : text_(text), file_(file), lines_(text) {}

  const std::string& file() const { return file_; }
  std::string_view rest() const { return text_.substr(at_); }
  std::uint32_t line() { return lines_.line_at(at_); }

  bool take(char c);
  void skip(std::size_t bytes) { at_ += bytes; }
  void skip_spaces();
  /// Skips spaces, and then gives what a comment holds, if one is next.
  std::optional<std::string_view> take_comment();
  void skip_comments();
  /// A label in single or double quotes, if one is next. It may be wrapped over lines.
  std::optional<std::string> take_quoted();
  /// The next word of NEXUS, in quotes or not. Empty at punctuation.
  std::string take_word();

  /// These throw InputError with line and column.
  [[noreturn]] void fail(const std::string& cause);
  [[noreturn]] void fail_unexpected(std::string_view wanted, std::string_view whole);

 private:
  std::string_view text_;
  const std::string& file_;
  LineCounter lines_;
  std::size_t at_ = 0;
};

/// The length of the quoted value that `text` starts with inside a comment, or 0 if its quote is
/// just an apostrophe. `before` is the character in front.
std::size_t quoted_value_length(char before, std::string_view text);

}  // namespace tka::formats
