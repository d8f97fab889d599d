#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "formats/dates.hpp"
#include "formats/number_formats.hpp"
#include "formats/numeral.hpp"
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

struct PartRelation {
  std::string_view type;
  std::string_view target;
};

std::string relations_to(std::initializer_list<PartRelation> parts) {
  std::string xml =
      fmt::format(R"({}<Relationships xmlns="{}/package/2006/relationships">)", xml_start, schemas);
  int number = 0;
  for (const auto& [type, target] : parts) {
    xml += fmt::format(
        R"(<Relationship Id="rId{}" Type="{}/officeDocument/2006/relationships/{}" Target="{}"/>)",
        ++number, schemas, type, target);
  }
  return xml + "</Relationships>";
}

/// The least that makes a workbook of one sheet (ECMA-376, part 1, section 12.2).
std::vector<ZipEntry> parts_around_the_sheet(std::span<const NumberFormat> formats) {
  return {
      {"[Content_Types].xml",
       fmt::format(R"({0}<Types xmlns="{1}/package/2006/content-types">)"
                   R"(<Default Extension="rels" ContentType="{2}-package.relationships+xml"/>)"
                   R"(<Default Extension="xml" ContentType="application/xml"/>)"
                   R"(<Override PartName="/xl/workbook.xml" ContentType="{2}{3}.sheet.main+xml"/>)"
                   R"(<Override PartName="/xl/styles.xml" ContentType="{2}{3}.styles+xml"/>)"
                   R"(<Override PartName="/xl/worksheets/sheet1.xml" )"
                   R"(ContentType="{2}{3}.worksheet+xml"/></Types>)",
                   xml_start, schemas, "application/vnd.openxmlformats",
                   "-officedocument.spreadsheetml")},
      {"_rels/.rels", relations_to({{"officeDocument", "xl/workbook.xml"}})},
      {"xl/_rels/workbook.xml.rels",
       relations_to({{"worksheet", "worksheets/sheet1.xml"}, {"styles", "styles.xml"}})},
      {"xl/styles.xml",
       fmt::format(R"({}<styleSheet xmlns="{}/spreadsheetml/2006/main">{}</styleSheet>)", xml_start,
                   schemas, styles_with(formats))},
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
      : points_are_decimal_(points_are_decimal), xml_("<sheetData>") {}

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

  void value(const InputCell& cell) override {
    const bool is_doubtful = !points_are_decimal_ && cell.text.find('.') != std::string_view::npos;
    const NumberFormat& format = cell.format != nullptr ? *cell.format : NumberFormat();
    if (cell.text.empty()) return text("");
    if (cell.kind == CellKind::flag) return add("b", is_true(cell.text) ? "1" : "0");
    if (cell.kind == CellKind::error && is_error_value(cell.text))
      return add("e", xml_text(cell.text));
    if (const auto serial = cell.serial_date()) return add_date(*serial, format);
    if (const auto serial =
            cell.kind == CellKind::date ? serial_of_date(cell.text) : std::nullopt) {
      const NumberFormat plain{0, cell.text.size() > 10 ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd"};
      return add_date(*serial, shows_date(format) ? format : plain);
    }
    const bool may_be_number =
        is_numeric(cell.kind) || (cell.kind == CellKind::unstated && !is_doubtful);
    if (may_be_number && survives_as_double(cell.text)) return add("n", cell.text, format);
    if (cell.kind == CellKind::unstated && !points_are_decimal_) {
      const Numeral numeral = read_numeral(cell.text);
      if (numeral.proven_mark() == DecimalMark::comma && numeral.currency.empty())
        return number(numeral.with_comma->to_string());
    }
    text(cell.text);
  }

  void code(const InputCell& cell) override { text(cell.text); }

  /// A spreadsheet would change an id of over 15 digits.
  void id(const InputCell& cell) override {
    if (is_numeric(cell.kind) && cell.text.size() <= 15) return value(cell);
    text(cell.text);
  }

  void number(std::string_view cell) override {
    if (!survives_as_double(cell)) return text(cell);
    add("n", cell);
  }

  void end_row() override {
    xml_ += "</row>";
    column_ = 0;
  }

  std::string finish() override {
    std::string widths;
    for (const std::size_t column : date_columns_)
      widths += fmt::format(R"(<col min="{0}" max="{0}" width="19" customWidth="1"/>)", column);
    xml_.insert(0, fmt::format(R"({}<worksheet xmlns="{}/spreadsheetml/2006/main">{})", xml_start,
                               schemas, widths.empty() ? "" : "<cols>" + widths + "</cols>"));
    xml_ += "</sheetData></worksheet>";
    std::vector<ZipEntry> parts = parts_around_the_sheet(formats_);
    parts.push_back({"xl/worksheets/sheet1.xml", std::move(xml_)});
    return zipped(parts);
  }

 private:
  [[noreturn]] static void refuse(std::size_t limit, std::string_view what) {
    throw LimitError(
        fmt::format("a workbook holds at most {} {}; write a .csv file instead", limit, what));
  }

  void add(std::string_view type, std::string_view value, const NumberFormat& format = {}) {
    const auto [style, is_new] = styles_.try_emplace(format, formats_.size());
    if (is_new) formats_.push_back(format);
    const std::string reference = next_cell();
    const auto out = std::back_inserter(xml_);
    fmt::format_to(out, R"(<c r="{}")", reference);
    if (style->second > 0) fmt::format_to(out, R"( s="{}")", style->second);
    if (type != "n") fmt::format_to(out, R"( t="{}")", type);
    fmt::format_to(out, "><v>{}</v></c>", value);
  }

  /// In a column of the usual width, Excel would show a date as ####.
  void add_date(double serial, const NumberFormat& format) {
    add("n", fmt::to_string(serial), format);
    date_columns_.insert(column_);
  }

  std::string next_cell() {
    if (column_ == 0) xml_ += fmt::format(R"(<row r="{}">)", ++row_);
    if (row_ > max_workbook_rows) refuse(max_workbook_rows, "rows");
    if (column_ == max_workbook_columns) refuse(max_workbook_columns, "columns");
    return column_letters(column_++) + std::to_string(row_);
  }

  bool points_are_decimal_;
  std::string xml_;
  std::vector<NumberFormat> formats_{NumberFormat()};
  std::map<NumberFormat, std::size_t> styles_{{NumberFormat(), 0}};
  std::set<std::size_t> date_columns_;  // from 1
  std::size_t row_ = 0;
  std::size_t column_ = 0;
};

}  // namespace

std::unique_ptr<FileWriter> workbook_writer(bool points_are_decimal) {
  return std::make_unique<WorkbookWriter>(points_are_decimal);
}

}  // namespace tka::formats
