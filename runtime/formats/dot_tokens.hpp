#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "formats/text.hpp"

namespace tka::formats {

struct DotToken {
  /// The text of a keyword, in lower case, or of punctuation; or an ID's value.
  std::string text;
  bool is_id = false;
  std::uint32_t line = 0;

  bool is(std::string_view symbol) const { return !is_id && text == symbol; }
};

/// The tokens of the DOT language, with quoted strings joined and unescaped.
class DotLexer {
 public:
  DotLexer(std::string_view text, const std::string& file);

  /// At the end, a token with no text that is no ID.
  DotToken next();

 private:
  char peek(std::size_t ahead) const { return ahead < rest_.size() ? rest_[ahead] : '\0'; }
  std::string take(std::size_t length);
  DotToken read_token();
  DotToken read_name();
  std::string read_numeral();
  std::string read_strings();
  void read_string(std::string& value);
  std::string read_html();

  std::size_t size_;
  std::string_view rest_;
  const std::string& file_;
  LineCounter lines_;
  std::uint32_t line_ = 1;
};

/// Whether the text opens, after any comments, as a DOT graph does.
bool starts_as_dot(std::string_view text);

}  // namespace tka::formats
