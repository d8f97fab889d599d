#include "formats/converter.hpp"

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <iconv.h>
#endif

#include <array>
#include <cerrno>
#include <cstdint>
#include <map>
#include <string_view>

#include "formats/text.hpp"

namespace tka::formats {

#ifdef _WIN32

namespace {

/// In lower case, with only its letters and digits.
std::string key_of_encoding(const std::string& encoding) {
  std::string key = folded(encoding);
  std::erase_if(key, [](char c) { return c == '-' || c == '_' || c == ' '; });
  return key;
}

bool is_wide(const std::string& key) {
  return is_one_of(key, {"utf16", "utf16le", "utf16be", "utf32", "utf32le", "utf32be"});
}

/// 0 if Windows has none.
unsigned code_page_of(const std::string& key) {
  static const std::map<std::string, unsigned> by_name{
      {"ascii", 20127},    {"big5", 950},     {"eucjp", 20932},     {"euckr", 949},
      {"gb18030", 54936},  {"gb2312", 936},   {"gbk", 936},         {"koi8r", 20866},
      {"koi8u", 21866},    {"latin1", 28591}, {"latin2", 28592},    {"latin9", 28605},
      {"macroman", 10000}, {"sjis", 932},     {"macintosh", 10000}, {"shiftjis", 932},
      {"usascii", 20127},  {"utf8", 65001}};
  const auto named = by_name.find(key);
  unsigned page = named == by_name.end() ? 0 : named->second;
  for (const auto& [prefix, first] : {std::pair<std::string_view, unsigned>{"windows", 0},
                                      {"cp", 0},
                                      {"ibm", 0},
                                      {"iso8859", 28590}}) {
    if (!key.starts_with(prefix)) continue;
    if (const auto number = whole_number<unsigned>(key.substr(prefix.size())))
      page = first + *number;
  }
  return page != 0 && IsValidCodePage(page) != 0 ? page : 0;
}

bool convert_wide(std::string_view bytes, std::size_t width, bool is_big_endian,
                  std::string& text) {
  const auto take_unit = [&] {
    unsigned unit = 0;
    for (std::size_t i = 0; i < width; ++i)
      unit = unit << 8 | static_cast<unsigned char>(bytes[is_big_endian ? i : width - 1 - i]);
    bytes.remove_prefix(width);
    return unit;
  };
  while (bytes.size() >= width) {
    unsigned code = take_unit();
    if (width == 2 && code >> 10 == 0xD800 >> 10 && bytes.size() >= width) {
      const unsigned low = take_unit();
      if (low >> 10 != 0xDC00 >> 10) return false;
      code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
    }
    if (code >> 11 == 0xD800 >> 11 || code > 0x10FFFF) return false;
    append_utf8(text, code);
  }
  return bytes.empty();
}

}  // namespace

bool can_convert_from(const std::string& encoding) {
  const std::string key = key_of_encoding(encoding);
  return is_wide(key) || code_page_of(key) != 0;
}

bool convert_to_utf8(const std::string& encoding, std::string& bytes, std::string& text) {
  const std::string key = key_of_encoding(encoding);
  if (is_wide(key)) return convert_wide(bytes, key[3] == '1' ? 2 : 4, key.ends_with("be"), text);
  const unsigned page = code_page_of(key);
  std::wstring units;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::string_view line =
        rest.substr(0, std::min(rest.find_first_of("\r\n"), rest.size() - 1) + 1);
    const auto size = static_cast<int>(line.size());
    units.resize(line.size());
    units.resize(static_cast<std::size_t>(
        MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, line.data(), size, units.data(), size)));
    // Windows gives a control character for a byte that its own code pages leave out.
    const auto is_gap = [&](wchar_t unit) {
      return page / 10 == 125 && unit >= 0x80 && unit < 0xA0;
    };
    if (units.empty() || std::ranges::any_of(units, is_gap) ||
        !convert_wide({reinterpret_cast<const char*>(units.data()), 2 * units.size()}, 2, false,
                      text))
      return false;
    rest.remove_prefix(line.size());
  }
  return true;
}

#else

namespace {

class Converter {
 public:
  explicit Converter(const std::string& from) : handle(iconv_open("UTF-8", from.c_str())) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (is_open()) iconv_close(handle);
  }

  bool is_open() const { return reinterpret_cast<std::intptr_t>(handle) != -1; }

  iconv_t handle;
};

}  // namespace

bool can_convert_from(const std::string& encoding) { return Converter(encoding).is_open(); }

bool convert_to_utf8(const std::string& encoding, std::string& bytes, std::string& text) {
  const Converter converter(encoding);
  char* from = bytes.data();
  std::size_t left = bytes.size();
  std::array<char, 16384> block{};
  for (bool flushed = false; !flushed;) {
    flushed = left == 0;  // some converters hold a letter back, in case an accent follows
    char* to = block.data();
    std::size_t room = block.size();
    const auto status = iconv(converter.handle, flushed ? nullptr : &from, &left, &to, &room);
    const bool failed = status == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(block.data(), to);
    if (failed) return false;
  }
  return true;
}

#endif

}  // namespace tka::formats
