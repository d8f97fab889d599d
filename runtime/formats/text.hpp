#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace tka::formats {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }
inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// Without white space, no-break spaces included, at either end.
std::string_view trim(std::string_view text);
/// Equal but for the case of Latin, Greek and Cyrillic letters.
bool same_word(std::string_view a, std::string_view b);
inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view other) { return same_word(word, other); });
}
/// The same for texts that `same_word` takes as equal.
std::string folded(std::string_view text);
/// The same word but for spaces at the ends, and with any run of white space as one space.
bool same_header(std::string_view a, std::string_view b);
/// Whether `part` stands anywhere in `text`, in any case.
bool has_part(std::string_view text, std::string_view part);
/// As in base/cell_text.hpp, whatever spaces stand around the text: for a name, and for a value.
bool is_missing(std::string_view text);
bool lacks_value(std::string_view text);
/// What a spreadsheet shows where a formula failed, such as #N/A or #REF!.
bool is_error_value(std::string_view text);
/// What follows the last point of a path's file name.
std::string_view extension_of(std::string_view path);

template <class Integer>
std::optional<Integer> whole_number(std::string_view text, int base = 10) {
  Integer number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number)
                                                                  : std::nullopt;
}

void append_utf8(std::string& text, unsigned code);
/// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view text);
/// At most `bytes` bytes of UTF-8 text, with no character cut in two.
std::string_view prefix_of(std::string_view text, std::size_t bytes);
/// Text that is safe in a message: short, valid UTF-8, and with control characters spelled out.
std::string printable(std::string_view text, std::size_t bytes);
/// A printable value in single quotes.
std::string in_quotes(std::string_view text);
/// A printable value as it would be typed in a shell, for advice on flags.
std::string as_argument(std::string_view text);
/// "1 row", "2 rows".
std::string count_of(std::size_t count, std::string_view one, std::string_view many);

/// Throws InputError as "file:line: cause".
[[noreturn]] void fail_at(const std::string& file, std::uint32_t line, const std::string& cause);

/// Turns offsets into line numbers, in linear time overall while the offsets rise.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text) {}
  std::uint32_t line_at(std::size_t offset);

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
  std::uint32_t line_ = 1;
};

}  // namespace tka::formats
