#include "formats/text.hpp"

#include <fmt/format.h>

#include <cstring>

#include "base/cell_text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";

bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }

/// Takes the next character in lower case. Only characters of one or two bytes have a case here;
/// longer ones come byte by byte, out of the range of those.
unsigned take_folded(std::string_view& text) {
  unsigned code = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  if ((code & 0xE0) == 0xC0 && !text.empty()) {
    code = (code & 0x1F) << 6 | (static_cast<unsigned char>(text.front()) & 0x3FU);
    text.remove_prefix(1);
  } else if (code >= 0x80) {
    return code << 16;
  }
  const bool is_upper = (code >= 'A' && code <= 'Z') ||
                        (code >= 0xC0 && code <= 0xDE && code != 0xD7) ||
                        (code >= 0x391 && code <= 0x3A9) || (code >= 0x410 && code <= 0x42F);
  return is_upper ? code + 0x20 : code;
}

/// The bytes of the multi-byte character that starts `text`, or 0 (RFC 3629, section 4).
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  const auto second = static_cast<unsigned char>(text[1]);
  if ((lead == 0xE0 && second < 0xA0) || (lead == 0xED && second > 0x9F) ||
      (lead == 0xF0 && second < 0x90) || (lead == 0xF4 && second > 0x8F)) {
    return 0;
  }
  return std::ranges::all_of(text.substr(1, length - 1), continues_character) ? length : 0;
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (!text.empty() && (is_space(text.front()) || text.starts_with(no_break_space))) {
    text.remove_prefix(is_space(text.front()) ? 1 : no_break_space.size());
  }
  while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break_space))) {
    text.remove_suffix(is_space(text.back()) ? 1 : no_break_space.size());
  }
  return text;
}

bool same_word(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  while (!a.empty() && !b.empty()) {
    if (take_folded(a) != take_folded(b)) return false;
  }
  return a.empty() && b.empty();
}

std::string folded(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const unsigned code = take_folded(text);
    if (code >> 16 == 0) {
      append_utf8(result, code);
    } else {
      result += static_cast<char>(code >> 16);
    }
  }
  return result;
}

bool same_header(std::string_view a, std::string_view b) {
  const auto take_word = [](std::string_view& text) {
    std::size_t end = 0;
    while (end < text.size() && !is_space(text[end]) &&
           !text.substr(end).starts_with(no_break_space))
      ++end;
    const std::string_view word = text.substr(0, end);
    text = trim(text.substr(end));
    return word;
  };
  for (a = trim(a), b = trim(b); !a.empty() || !b.empty();) {
    if (!same_word(take_word(a), take_word(b))) return false;
  }
  return true;
}

bool has_part(std::string_view text, std::string_view part) {
  for (; text.size() >= part.size() && !text.empty(); text.remove_prefix(1)) {
    if (same_word(text.substr(0, part.size()), part)) return true;
  }
  return false;
}

bool is_missing(std::string_view text) { return detail::is_missing_mark(trim(text)); }
bool lacks_value(std::string_view text) { return detail::is_missing_value(trim(text)); }

// Saved as CSV, they are in the user's language. Those with no mark at the end are all #N/A.
bool is_error_value(std::string_view text) {
  return text.size() > 2 && text[0] == '#' &&
         (text.ends_with('!') || text.ends_with('?') ||
          is_one_of(text, {"#N/A", "#NV", "#N/D", "#N/B", "#I/T", "#Н/Д"}));
}

std::string_view extension_of(std::string_view path) {
  const std::size_t last = path.find_last_of("./");
  return last == std::string_view::npos || path[last] == '/' ? "" : path.substr(last + 1);
}

void append_utf8(std::string& text, unsigned code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(more == 0 ? code : 0xFF80U >> more | code >> 6 * more);
  for (int left = more - 1; left >= 0; --left)
    text += static_cast<char>(0x80U | (code >> 6 * left & 0x3FU));
}

std::size_t valid_utf8_length(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    std::uint64_t word = 0x80;
    if (text.size() - at >= sizeof word) std::memcpy(&word, text.data() + at, sizeof word);
    if ((word & 0x8080808080808080U) == 0) {
      at += sizeof word;
    } else if (static_cast<unsigned char>(text[at]) < 0x80) {
      ++at;
    } else if (const std::size_t length = character_length(text.substr(at))) {
      at += length;
    } else {
      break;
    }
  }
  return at;
}

std::string_view prefix_of(std::string_view text, std::size_t bytes) {
  if (text.size() <= bytes) return text;
  while (bytes > 0 && continues_character(text[bytes])) --bytes;
  return text.substr(0, bytes);
}

std::string printable(std::string_view text, std::size_t bytes) {
  std::string_view shown = prefix_of(text, bytes);
  shown = shown.substr(0, valid_utf8_length(shown));
  std::string result;
  for (const char c : shown) {
    const auto code = static_cast<unsigned char>(c);
    if (code >= 0x20 && code != 0x7F) {
      result += c;
    } else {
      result += c == '\n' ? "\\n" : c == '\t' ? "\\t" : fmt::format("\\x{:02X}", code);
    }
  }
  return shown.size() < text.size() ? result + "..." : result;
}

std::string in_quotes(std::string_view text) { return fmt::format("'{}'", printable(text, 80)); }

std::string as_argument(std::string_view text) {
  std::string shown = printable(text, 200);
  if (!shown.empty() && shown.find_first_of(" !\"#$&'()*;<>?[\\]^`{|}~") == std::string::npos)
    return shown;
  std::string quoted = "'";
  for (const char c : shown) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

std::string count_of(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

void fail_at(const std::string& file, std::uint32_t line, const std::string& cause) {
  throw InputError(fmt::format("{}:{}: {}", file, line, cause));
}

std::uint32_t LineCounter::line_at(std::size_t offset) {
  if (offset < offset_) *this = LineCounter(text_);
  for (; offset_ < std::min(offset, text_.size()); ++offset_) {
    const char c = text_[offset_];
    if (c == '\n' || (c == '\r' && !text_.substr(offset_ + 1).starts_with('\n'))) ++line_;
  }
  return line_;
}

}  // namespace tka::formats
