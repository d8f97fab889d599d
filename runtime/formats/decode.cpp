#include "formats/decode.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdint>

#include "formats/converter.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

using namespace std::string_view_literals;

struct Magic {
  std::string_view start;
  std::string_view meaning;
};

constexpr std::array byte_order_marks{
    Magic{"\xEF\xBB\xBF", "UTF-8"},      Magic{"\xFF\xFE\0\0"sv, "UTF-32LE"},
    Magic{"\0\0\xFE\xFF"sv, "UTF-32BE"}, Magic{"\xFF\xFE", "UTF-16LE"},
    Magic{"\xFE\xFF", "UTF-16BE"},
};

constexpr std::array binary_files{
    Magic{"\xD0\xCF\x11\xE0",
          "an old workbook (.xls) or one with a password; save it as a plain .xlsx, or as CSV"},
    Magic{"\x1F\x8B", "compressed with gzip; unpack it, or pipe it in from zcat"},
    Magic{"\x28\xB5\x2F\xFD", "compressed with zstd; unpack it, or pipe it in from zstdcat"},
    Magic{"\xFD\x37zXZ", "compressed with xz; unpack it, or pipe it in from xzcat"},
    Magic{"BZh91AY", "compressed with bzip2; unpack it, or pipe it in from bzcat"},
    Magic{"PAR1\x15", "a Parquet file; export the table as CSV"},
    Magic{"ARROW1\0"sv, "an Arrow file; export the table as CSV"},
    Magic{"SQLite format 3", "an SQLite database; export the table as CSV"},
    Magic{"%PDF-", "a PDF document; export the table from its source as CSV"},
    Magic{"\x89PNG", "a PNG image; give the tree as a table, JSON, Newick, DOT or GraphML"},
};

std::string declared_in_xml(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return {};
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return {};
  const std::string_view rest = declaration.substr(open + 1);
  const std::string_view name = rest.substr(0, rest.find(declaration[open]));
  // A declaration that could be read byte by byte is not in a wide encoding, whatever it says.
  return is_one_of(name.substr(0, 6), {"utf-16", "utf-32"}) ? "" : std::string(name);
}

/// The encoding that the file or the user states, if any. Removes a byte-order mark.
std::string stated_encoding(std::string& bytes, const std::optional<Encoding>& encoding) {
  for (const auto& [mark, name] : byte_order_marks) {
    if (!bytes.starts_with(mark)) continue;
    bytes.erase(0, mark.size());
    return std::string(name);
  }
  if (encoding) return encoding->name;
  if (bytes.size() >= 4) {
    const auto zeros_only_at = [&](std::size_t i) {
      return bytes[i] == 0 && bytes[i + 2] == 0 && bytes[1 - i] != 0 && bytes[3 - i] != 0;
    };
    if (zeros_only_at(1)) return "UTF-16LE";
    if (zeros_only_at(0)) return "UTF-16BE";
  }
  return declared_in_xml(bytes);
}

std::string converted(std::string bytes, const std::string& file, const std::string& encoding) {
  std::string text;
  bool sound = true;
  if (same_word(encoding, "UTF-8")) {
    text = std::move(bytes);
  } else {
    if (!can_convert_from(encoding)) {
      fail_at(file, 1,
              "the encoding " + in_quotes(encoding) + " is unknown; name it with --encoding");
    }
    sound = convert_to_utf8(encoding, bytes, text);
  }
  const std::size_t valid = valid_utf8_length(text);
  if (sound && valid == text.size()) return text;
  fail_at(file, LineCounter(text).line_at(valid),
          fmt::format("this line is not {} text; save the file as UTF-8, or name its encoding with "
                      "--encoding",
                      printable(encoding, 40)));
}

void refuse_nul(std::string_view text, const std::string& file) {
  const std::size_t nul = text.find('\0');
  if (nul == std::string_view::npos) return;
  fail_at(file, LineCounter(text).line_at(nul),
          "a NUL byte: this is a binary file, not text; export the tree as CSV, or name the "
          "file's encoding with --encoding");
}

/// A code page seldom forms UTF-8 by chance, so such a file is UTF-8 with stray bytes in it.
bool is_mostly_utf8(std::string_view bytes) {
  std::ptrdiff_t lead = 0;  // sound characters beyond ASCII, less the stray bytes
  while (true) {
    const std::size_t valid = valid_utf8_length(bytes);
    lead +=
        std::ranges::count_if(bytes.substr(0, valid), [](char c) { return (c & 0xC0) == 0xC0; });
    if (valid == bytes.size()) return lead >= 0;
    --lead;
    bytes.remove_prefix(valid + 1);
  }
}

std::string guessed(std::string bytes, const std::string& file, Warnings& warnings) {
  const std::size_t valid = valid_utf8_length(bytes);
  if (valid == bytes.size()) return bytes;
  refuse_nul(bytes, file);
  const std::uint32_t line = LineCounter(bytes).line_at(valid);
  if (is_mostly_utf8(bytes)) return converted(std::move(bytes), file, "UTF-8");
  std::string text = converted(std::move(bytes), file, "Windows-1252");
  warnings.push_back(fmt::format(
      "{}:{}: this is not UTF-8, so the file is read as Windows-1252; --encoding names another",
      file, line));
  return text;
}

}  // namespace

bool is_known(const Encoding& encoding) {
  return !encoding.name.empty() && can_convert_from(encoding.name);
}

bool has_byte_order_mark(std::string_view bytes) {
  return std::ranges::any_of(byte_order_marks,
                             [&](const Magic& mark) { return bytes.starts_with(mark.start); });
}

std::string decode(std::string bytes, const std::string& file,
                   const std::optional<Encoding>& encoding, Warnings& warnings) {
  for (const auto& [start, meaning] : binary_files) {
    if (bytes.starts_with(start)) throw InputError(fmt::format("{}: this is {}", file, meaning));
  }
  const std::string stated = stated_encoding(bytes, encoding);
  std::string text = stated.empty() ? guessed(std::move(bytes), file, warnings)
                                    : converted(std::move(bytes), file, stated);
  refuse_nul(text, file);
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS
  if (trim(text).empty()) throw InputError(file + ": the input is empty");
  return text;
}

}  // namespace tka::formats
