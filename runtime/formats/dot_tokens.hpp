#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tka::formats {

struct DotToken {
  /// The text of a keyword, in lower case, or of punctuation; or an ID's value.
  std::string text;
  bool is_id = false;
  std::uint32_t line = 0;

  bool is(std::string_view symbol) const { return !is_id && text == symbol; }
};

/// The tokens of the DOT language, with quoted strings joined and unescaped.
std::vector<DotToken> dot_tokens(std::string_view text, const std::string& file);

/// Whether the text opens, after any comments, as a DOT graph does.
bool starts_as_dot(std::string_view text);

}  // namespace tka::formats
