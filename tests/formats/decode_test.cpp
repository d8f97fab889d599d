#include "formats/reading.hpp"

namespace tka::formats {
namespace {

std::string as_utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(big_endian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

}  // namespace

TEST_CASE("UTF-16 is read in either order, with or without its mark") {
  for (const bool big_endian : {false, true}) {
    CHECK(Reading(as_utf16(u"\uFEFFid\tparent\r\nå🐟\t\r\n", big_endian)).shape() == "å🐟");
    CHECK(Reading(as_utf16(u"id,parent\nå,\n", big_endian)).shape() == "å");
  }
  check_refused(as_utf16(u"\uFEFFid,parent\na,\n", false) + 'b', {"in:3", "UTF-16"});
}

TEST_CASE("a code page is assumed aloud, or named") {
  const std::string text = "id,parent\n\xC8\x80,\n\xE8,\n";
  const Reading assumed("id,parent\n\xE8\x80,\n");
  CHECK(assumed.shape() == "è€");
  check_says(assumed.warned(), {"in:2", "Windows-1252", "--encoding"});

  const Reading named(text, {.encoding = parse_encoding("windows-1250")});
  CHECK(named.shape() == "Č€ č");
  CHECK(named.warned().empty());
  check_refused(text, {"in:3", "not UTF-8", "--encoding"});
  check_refused("id,parent\n\xE8,\nçà,\n", {"in:2", "not UTF-8"});
  check_refused("id,parent\n\xED\xA0\x80,\n", {"in:2", "not utf-8"},
                {.encoding = parse_encoding("utf-8")});
}

TEST_CASE("a file that is no text says what it is") {
  check_refused("PK\x03\x04....", {"workbook", "damaged"});
  check_refused("\xD0\xCF\x11\xE0....", {".xls", "CSV"});
  check_refused("\x1F\x8B\x08", {"gzip"});
  check_refused(std::string("\x01\x02\0\0\x03", 5), {"binary"});
}

TEST_CASE("--format beats the extension, which beats the content") {
  CHECK(Reading("solo;").trees[0].format == Format::newick);
  CHECK(Reading("(x,id,parent,y);").trees[0].format == Format::newick);
  CHECK(Reading("(x,id,parent,y);\nr,a,,z\n", {}, "d.d/t.CSV").shape() == "a");
  CHECK(Reading("(a)b;", {.format = parse_format("Newick")}, "t.csv").shape() == "b a<b");
}

TEST_CASE("bad option values and paths name the choices or the cause") {
  check_fails([] { parse_format("yaml"); }, {"--format", "graphml", "'yaml'"});
  check_fails([] { parse_unknown_parents("keep"); }, {"--unknown-parents", "add", "drop"});
  check_fails([] { parse_decimal_mark("both"); }, {"--decimal"});
  check_fails([] { parse_delimiter("\""); }, {"--delimiter"});
  check_fails([] { parse_encoding("morse"); }, {"--encoding", "'morse'"});
  Warnings warnings;
  check_fails([&] { read_trees(TKA_SOURCE_DIR "/absent.csv", {}, warnings); },
              {"absent.csv", "No such"});
  check_fails([&] { read_trees(TKA_SOURCE_DIR, {}, warnings); }, {"directory"});
}

}  // namespace tka::formats
