// Feeds bytes to the reader of TKA_FUZZ_FORMAT. They must be refused with a sound message, or give
// trees whose columns can be read, which can be drawn, and which survive being written as a table.

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <set>

#include "formats/detect.hpp"
#include "formats/read.hpp"
#include "formats/result_table.hpp"
#include "formats/text.hpp"
#include "formats/values.hpp"
#include "formats/zip.hpp"
#include "pictures/pictures.hpp"

namespace tka::formats {
namespace {

void expect(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", claim);
  std::abort();
}

bool is_utf8(std::string_view text) { return valid_utf8_length(text) == text.size(); }

template <class Action>
void allow_refusal(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    expect(is_utf8(error.what()), "messages are UTF-8");
  }
}

void check_values(const TreeTable& table, Warnings& warnings) {
  std::set<std::string_view> ids;
  for (Vertex v = 0; v < static_cast<Vertex>(table.size()); ++v) {
    expect(!table.id(v).empty() && is_utf8(table.id(v)), "ids are UTF-8 and not empty");
    expect(ids.insert(table.id(v)).second, "ids are distinct");
  }
  for (std::size_t column = 0; column < std::min<std::size_t>(table.sheet.columns(), 8); ++column) {
    const ColumnName name{"column", table.sheet.header(column)};
    allow_refusal([&] { read_label(table, name, {}, warnings); });
    allow_refusal([&] {
      for (const Number& weight : read_numbers(table, name, Role::weight, warnings)) {
        expect(compare(weight, 0) >= 0, "weights are not negative");
      }
    });
  }
}

void check_outputs(const TreeTable& table, bool draws) {
  const std::array<detail::ChosenSet, 1> sets{{{"X", {}, {}}}};
  const detail::Signature signature{"fuzz", {}, sets, {}};
  Result<detail::Choice> result;
  result.answer.emplace().sets = {{static_cast<Vertex>(table.size()) - 1}};
  for (const auto kind : {pictures::Kind::svg, pictures::Kind::dot, pictures::Kind::html}) {
    expect(!draws || is_utf8(pictures::draw({table, signature, result, {}}, kind)),
           "pictures are UTF-8");
  }

  // A table holds no NUL, and marking formulas as text may make two ids alike.
  const Solved solved{&table, {&result, 1}};
  const auto writer = csv_writer(',', false);
  write_sets({&solved, 1}, signature, *writer);
  const std::string csv = writer->finish();
  if (table.parent_column || csv.find_first_of(std::string_view("\0'", 2)) != std::string::npos)
    return;
  Warnings warnings;
  const auto again = parse_trees(csv, "again.csv", {}, warnings);
  expect(!warnings.empty() || std::ranges::equal(again[0].tree.parents(), table.tree.parents()),
         "the output reads back as the same tree");
}

/// The bytes as the part that is worth fuzzing: checksums would turn nearly all archives away.
std::string as_file(const std::string& bytes, Format format) {
  if (format == Format::newick && bytes.size() % 3 == 0) return "#NEXUS begin trees; " + bytes;
  if (format != Format::workbook || starts_as_zip(bytes)) return bytes;
  const std::array<ZipEntry, 4> entries{{
      {"_rels/.rels", "<Relationship Type='/officeDocument' Target='book.xml'/>"},
      {"book.xml", "<sheet name='one' id='1'/>"},
      {"_rels/book.xml.rels",
       "<all><Relationship Id='1' Type='/worksheet' Target='cells'/>"
       "<Relationship Id='2' Type='/sharedStrings' Target='cells'/></all>"},
      {"cells", bytes},
  }};
  return zipped(entries);
}

ReadOptions options_for(std::size_t size, Format format) {
  ReadOptions options{.format = format};
  if (size % 4 == 0) options.root = "a";
  if (size % 5 == 0) options.unknown_parents = UnknownParents::add;
  if (format == Format::newick || format == Format::dot || format == Format::graphml)
    return options;
  if (size % 7 == 0) options.path = "id";
  if (size % 7 == 1) options.levels = {"id", "parent"};
  if (size % 7 == 2) options.no_header = format != Format::json;
  return options;
}

}  // namespace
}  // namespace tka::formats

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace tka::formats;
  const ReadOptions options = options_for(size, Format::TKA_FUZZ_FORMAT);
  const std::string bytes =
      as_file({reinterpret_cast<const char*>(data), size}, Format::TKA_FUZZ_FORMAT);
  if (size % 8 == 1 && is_utf8(bytes)) allow_refusal([&] { detect_format(bytes, "input", {}); });

  Warnings warnings;
  std::vector<TreeTable> trees;
  allow_refusal([&] { trees = parse_trees(bytes, "input", options, warnings); });
  for (const TreeTable& table : trees) {
    check_values(table, warnings);
    check_outputs(table, size % 16 == 3);
  }
  expect(std::ranges::all_of(warnings, is_utf8), "warnings are UTF-8");
  return 0;
}
