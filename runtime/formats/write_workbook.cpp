#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "formats/table_writer.hpp"
#include "formats/text.hpp"
#include "formats/worksheet.hpp"
#include "formats/xml.hpp"
#include "formats/zip.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::ptrdiff_t longest_cell = 32'767;  // in units of UTF-16

constexpr std::string_view xml_start = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)";
constexpr std::string_view schemas = "http://schemas.openxmlformats.org";

std::string one_relation(std::string_view type, std::string_view target) {
  return fmt::format(R"({0}<Relationships xmlns="{1}/package/2006/relationships">)"
                     R"(<Relationship Id="rId1" Type="{1}/officeDocument/2006/relationships/{2}" )"
                     R"(Target="{3}"/></Relationships>)",
                     xml_start, schemas, type, target);
}

/// The least that makes a workbook of one sheet (ECMA-376, part 1, section 12.2).
std::vector<ZipEntry> parts_around_the_sheet() {
  return {
      {"[Content_Types].xml",
       fmt::format(R"({0}<Types xmlns="{1}/package/2006/content-types">)"
                   R"(<Default Extension="rels" ContentType="{2}-package.relationships+xml"/>)"
                   R"(<Default Extension="xml" ContentType="application/xml"/>)"
                   R"(<Override PartName="/xl/workbook.xml" ContentType="{2}{3}.sheet.main+xml"/>)"
                   R"(<Override PartName="/xl/worksheets/sheet1.xml" )"
                   R"(ContentType="{2}{3}.worksheet+xml"/></Types>)",
                   xml_start, schemas, "application/vnd.openxmlformats",
                   "-officedocument.spreadsheetml")},
      {"_rels/.rels", one_relation("officeDocument", "xl/workbook.xml")},
      {"xl/_rels/workbook.xml.rels", one_relation("worksheet", "worksheets/sheet1.xml")},
      {"xl/workbook.xml",
       fmt::format(R"({0}<workbook xmlns="{1}/spreadsheetml/2006/main" )"
                   R"(xmlns:r="{1}/officeDocument/2006/relationships"><sheets>)"
                   R"(<sheet name="Result" sheetId="1" r:id="rId1"/></sheets></workbook>)",
                   xml_start, schemas)}};
}

/// With the codes that worksheet.cpp reads.
std::string with_codes(std::string_view text) {
  std::string coded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto c = static_cast<unsigned char>(text[at]);
    const bool seems_code =
        text.substr(at).starts_with("_x") && at + 6 < text.size() && text[at + 6] == '_';
    if (seems_code || c == 0x7F || (c < ' ' && c != '\n')) {
      coded += fmt::format("_x{:04X}_", c);
    } else {
      coded += text[at];
    }
  }
  return coded;
}

class WorkbookWriter final : public FileWriter {
 public:
  explicit WorkbookWriter(bool points_are_decimal)
      : points_are_decimal_(points_are_decimal),
        xml_(fmt::format(R"({}<worksheet xmlns="{}/spreadsheetml/2006/main"><sheetData>)",
                         xml_start, schemas)) {}

  /// An inline string is never run, whatever it starts with.
  void text(std::string_view cell) override {
    const auto starts = std::ranges::count_if(cell, [](char c) { return (c & 0xC0) != 0x80; });
    const auto pairs = std::ranges::count_if(cell, [](char c) { return (c & 0xF0) == 0xF0; });
    if (starts + pairs > longest_cell) refuse(longest_cell, "characters in a cell");
    const std::string reference = next_cell();
    if (cell.empty()) return;
    fmt::format_to(std::back_inserter(xml_),
                   R"(<c r="{}" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>)",
                   reference, xml_text(with_codes(cell)));
  }

  void value(std::string_view cell) override {
    if (!points_are_decimal_ && cell.find('.') != std::string_view::npos) return text(cell);
    number(cell);
  }

  void number(std::string_view cell) override {
    if (!survives_as_double(cell)) return text(cell);
    const std::string reference = next_cell();
    fmt::format_to(std::back_inserter(xml_), R"(<c r="{}"><v>{}</v></c>)", reference, cell);
  }

  void end_row() override {
    xml_ += "</row>";
    column_ = 0;
  }

  std::string finish() override {
    xml_ += "</sheetData></worksheet>";
    std::vector<ZipEntry> parts = parts_around_the_sheet();
    parts.push_back({"xl/worksheets/sheet1.xml", std::move(xml_)});
    return zipped(parts);
  }

 private:
  [[noreturn]] static void refuse(std::size_t limit, std::string_view what) {
    throw LimitError(
        fmt::format("a workbook holds at most {} {}; write a .csv file instead", limit, what));
  }

  std::string next_cell() {
    if (column_ == 0) xml_ += fmt::format(R"(<row r="{}">)", ++row_);
    if (row_ > max_workbook_rows) refuse(max_workbook_rows, "rows");
    if (column_ == max_workbook_columns) refuse(max_workbook_columns, "columns");
    return column_letters(column_++) + std::to_string(row_);
  }

  bool points_are_decimal_;
  std::string xml_;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
};

}  // namespace

std::unique_ptr<FileWriter> workbook_writer(bool points_are_decimal) {
  return std::make_unique<WorkbookWriter>(points_are_decimal);
}

}  // namespace tka::formats
