#include "formats/reading.hpp"
#include "formats/zip.hpp"

namespace tka::formats {
namespace {

struct NamedRows {
  std::string name;
  std::string rows;
};

/// Its shared texts are id, parent and a.
std::string workbook_of(const std::vector<NamedRows>& sheets) {
  const auto relation = [](const std::string& id, const std::string& type) {
    return "<Relationship Id='" + id + "' Type='r/" + type + "' Target='" + id + ".xml'/>";
  };
  std::string tabs;
  std::string relations = relation("texts", "sharedStrings");
  std::vector<ZipEntry> entries;
  for (const auto& [name, rows] : sheets) {
    tabs.append("<sheet name='").append(name).append("' r:id='").append(name).append("'/>");
    relations += relation(name, "worksheet");
    entries.push_back({"xl/" + name + ".xml", "<worksheet>" + rows + "</worksheet>"});
  }
  entries.push_back({"_rels/.rels", relation("xl/book", "officeDocument")});
  entries.push_back({"xl/book.xml", "<workbook xmlns:r='r'>" + tabs + "</workbook>"});
  entries.push_back({"xl/_rels/book.xml.rels", "<all>" + relations + "</all>"});
  entries.push_back({"xl/texts.xml",
                     "<sst><si><t>id</t></si><si><r><t>par</t></r><r><t>ent</t></r></si>"
                     "<si><t>a</t><rPh><t>sound</t></rPh></si></sst>"});
  return zipped(entries);
}

std::string text_cell(const std::string& text) {
  return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
}

/// A title, a header in row 3, and the vertices a and 7 with `last` as the cost of 7.
std::string survey(const std::string& last) {
  return "<row r='1'>" + text_cell("Survey") +
         "</row><row r='3'><c t='s'><v>0</v></c><c t='s'><v>1</v></c>" + text_cell("cost") +
         "</row><row><c t='s'><v>2</v></c><c r='C4'><v>1.1000000000000001</v></c></row>"
         "<row><c><v>7</v></c><c t='s'><v>2</v></c>" +
         last + "</row>";
}

}  // namespace

TEST_CASE("the first sheet that holds a tree is read, under its title") {
  const std::string bytes = workbook_of({{"Notes", "<row>" + text_cell("made up") + "</row>"},
                                         {"Old", survey("<c><f>C4*2</f><v>2.2</v></c>")},
                                         {"New", survey("<c><v>5</v></c>")}});
  Reading first(bytes);
  CHECK(first.shape() == "a 7<a");
  CHECK(first.numbers("cost") == "1.1 2.2");
  CHECK(Reading(bytes, {.sheet = "new"}).numbers("cost") == "1.1 5");
  check_refused(bytes, {"--sheet", "'Notes', 'Old', 'New'"}, {.sheet = "Newer"});
}

TEST_CASE("a formula with no value and an error value are refused with sheet and row") {
  for (const char* cell : {"<c><f>C4*2</f></c>", "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>"}) {
    check_fails(
        [&] {
          Reading(workbook_of({{"Dams", survey(cell)}})).numbers("cost");
        },
        {"in[Dams]:5", "'cost'"});
  }
}

TEST_CASE("a merged cell counts in each of its rows") {
  Reading reading(workbook_of(
      {{"Dams", survey("<c><v>2</v></c>") +
                    "<row><c><v>8</v></c></row>"
                    "<mergeCell ref='A1:C1'/><mergeCell ref='B5:B6'/><mergeCell ref='C5:C9'/>"}}));
  CHECK(reading.shape() == "a 7<a 8<a");
  CHECK(reading.numbers("cost") == "1.1 2 2");
  check_says(reading.warned(), {"in[Dams]:5", "C5:C9"});
}

TEST_CASE("a damaged workbook is refused") {
  const std::string bytes = workbook_of({{"Dams", survey("")}});
  for (std::size_t size = 4; size < bytes.size(); size += 50)
    check_refused(bytes.substr(0, size), {"damaged"});
  check_refused(workbook_of({{"Dams", survey("<c t='s'><v>3</v></c>")}}),
                {"in[Dams]:5", "damaged"});
  check_refused(workbook_of({{"Dams", survey("<c r='ZZZZ5'><v>3</v></c>")}}), {"last column"});
  const std::vector<ZipEntry> other{{"tree.csv", "id,parent\n"}};
  check_refused(zipped(other), {"no .xlsx workbook"});
}

}  // namespace tka::formats
