#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "formats/zip.hpp"

namespace tka::formats {

struct NamedRows {
  std::string name;
  std::string rows;
  std::string table{};  ///< the attributes of a table on the sheet
};

/// Its shared texts are id, parent and a. Style 1 is a date, 2 a percentage and 3 a time.
inline std::vector<ZipEntry> parts_of_workbook(const std::vector<NamedRows>& sheets,
                                               const std::string& settings = "") {
  const auto relation = [](const std::string& id, const std::string& type) {
    return "<Relationship Id='" + id + "' Type='r/" + type + "' Target='" + id + ".xml'/>";
  };
  std::string tabs = settings;
  std::string relations = relation("texts", "sharedStrings") + relation("looks", "styles");
  std::vector<ZipEntry> entries;
  for (const auto& [name, rows, table] : sheets) {
    tabs.append("<sheet name='").append(name).append("' r:id='").append(name).append("'/>");
    relations += relation(name, "worksheet");
    entries.push_back({"xl/" + name + ".xml", "<worksheet>" + rows + "</worksheet>"});
    if (table.empty()) continue;
    entries.push_back({"xl/_rels/" + name + ".xml.rels", relation("list", "table")});
    entries.push_back({"xl/list.xml", "<table " + table + "/>"});
  }
  entries.push_back({"_rels/.rels", relation("xl/book", "officeDocument")});
  entries.push_back({"xl/book.xml", "<workbook xmlns:r='r'>" + tabs + "</workbook>"});
  entries.push_back({"xl/_rels/book.xml.rels", "<all>" + relations + "</all>"});
  entries.push_back({"xl/texts.xml",
                     "<sst><si><t>id</t></si><si><r><t>par</t></r><r><t>ent</t></r></si>"
                     "<si><t>a</t><rPh><t>sound</t></rPh></si></sst>"});
  entries.push_back({"xl/looks.xml",
                     "<all><numFmts><numFmt numFmtId='170' formatCode='d\\.m\\.yyyy'/></numFmts>"
                     "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
                     "<xf numFmtId='170'/><xf numFmtId='9'/><xf numFmtId='20'/></cellXfs></all>"});
  return entries;
}

inline std::string workbook_of(const std::vector<NamedRows>& sheets,
                               const std::string& settings = "") {
  return zipped(parts_of_workbook(sheets, settings));
}

inline std::string text_cell(const std::string& text) {
  return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
}

/// Each cell is its XML, a number, or a text.
inline std::string row_of(std::initializer_list<std::string> cells,
                          const std::string& attributes = "") {
  std::string row = "<row " + attributes + ">";
  for (const std::string& cell : cells) {
    row += cell.starts_with('<') ? cell
           : Number::parse(cell) ? "<c><v>" + cell + "</v></c>"
                                 : text_cell(cell);
  }
  return row + "</row>";
}

}  // namespace tka::formats
