#include <algorithm>

#include "formats/workbooks.hpp"

namespace tka::formats {
namespace {

/// A title, a header in row 3, and the vertices a and 7 with `last` as the cost of 7.
std::string survey(const std::string& last) {
  return "<row r='1'>" + text_cell("Survey") +
         "</row><row r='3'><c t='s'><v>0</v></c><c t='s'><v>1</v></c>" + text_cell("cost") +
         "</row><row><c t='s'><v>2</v></c><c r='C4'><v>1.1000000000000001</v></c></row>"
         "<row><c><v>7</v></c><c t='s'><v>2</v></c>" +
         last + "</row>";
}

std::string lone_cell(const std::string& cell) {
  const Reading reading(workbook_of({{"Dams", survey(cell)}}));
  return std::string(reading.trees[0].sheet.cell(1, 2));
}

/// The archive with another size declared for its first entry, in both its places.
std::string declaring(std::string bytes, std::uint32_t size) {
  for (const std::size_t at : {std::size_t{22}, bytes.find("PK\x01\x02") + 24}) {
    for (std::size_t byte = 0; byte < 4; ++byte)
      bytes[at + byte] = static_cast<char>(size >> 8 * byte);
  }
  return bytes;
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

TEST_CASE("an inline string counts once, and a boolean may be spelt out") {
  CHECK(lone_cell("<c t='inlineStr'><v>5</v><is><t>5</t></is></c>") == "5");
  CHECK(lone_cell("<c t='inlineStr'><is><r><t>1</t></r><r><t>2</t></r></is><v>0</v></c>") == "12");
  CHECK(lone_cell("<c t='inlineStr'><v>5</v></c>") == "5");
  CHECK(lone_cell("<c t='s'><v>2</v><is><t>a</t></is></c>") == "a");
  CHECK(lone_cell("<c t='b'><v>false</v></c>") == "FALSE");
  CHECK(lone_cell("<c t='b'><v>true</v></c>") == "TRUE");
  CHECK(lone_cell("<c t='b'><v>0</v></c>") == "FALSE");
  CHECK(lone_cell("<c t='b'><v>maybe</v></c>") == "maybe");
}

TEST_CASE("a computed cell is what its 15 digits show, and a stated one keeps its own") {
  CHECK(lone_cell("<c><f>100*1.1</f><v>110.00000000000001</v></c>") == "110");
  CHECK(lone_cell("<c><f t='shared' si='0'/><v>0.30000000000000004</v></c>") == "0.3");
  CHECK(lone_cell("<c><f>1/3</f><v>0.33333333333333331</v></c>") == "0.333333333333333");
  CHECK(lone_cell("<c><v>0.30000000000000004</v></c>") == "0.30000000000000004");
  const std::string noisy = "<v>0.30000000000000004</v></c>";
  CHECK(Reading(workbook_of(
                    {{"Dams", row_of({"id", "parent", "v"}) +
                                  row_of({"a", "", "<c><f t='array' ref='C2:C3'>x</f>" + noisy}) +
                                  row_of({"b", "a", "<c>" + noisy}) +
                                  row_of({"c", "a", "<c>" + noisy})}}))
            .numbers("v") == "0.3 0.3 0.30000000000000004");
}

TEST_CASE("any character may be written as a code") {
  CHECK(lone_cell(text_cell("_x00E9_t_x00e9_ _x6C34_")) == "été 水");
  CHECK(lone_cell(text_cell("_xD83D__xDC1F_")) == "\U0001F41F");
  CHECK(lone_cell(text_cell("_x005F_x00E9_")) == "_x00E9_");
  CHECK(lone_cell(text_cell("_xD83D_ _x0000_ _xGGGG_ _x00E9")) == "_xD83D_ _x0000_ _xGGGG_ _x00E9");
}

TEST_CASE("hidden rows are read, and named") {
  std::string rows = row_of({"Title"}, "hidden='1'") + row_of({"id", "parent"}) + row_of({"a"});
  CHECK(Reading(workbook_of({{"Dams", rows}})).warned().empty());
  rows += row_of({"b", "a"}, "hidden='1'") + row_of({"c", "a"}, "hidden='true'") +
          row_of({"d", "a"}, "hidden='0'") + row_of({"e", "a"}, "ht='0'");
  const Reading reading(workbook_of({{"Dams", rows}}));
  CHECK(reading.shape() == "a b<a c<a d<a e<a");
  check_says(reading.warned(), {"in[Dams]:4", "hidden", "rows 4 to 5 and 7"});
}

TEST_CASE("parts may be named with backslashes") {
  std::vector<ZipEntry> parts = parts_of_workbook({{"Dams", survey("")}});
  for (ZipEntry& part : parts) {
    std::ranges::replace(part.name, '/', '\\');
    if (const auto at = part.content.find("Target='xl/"); at != std::string::npos)
      part.content[at + 10] = '\\';
  }
  CHECK(Reading(zipped(parts)).shape() == "a 7<a");
}

TEST_CASE("a header may break its line, or take two rows") {
  const std::string rows = row_of({"a", "", "1", "2"}) + row_of({"b", "a", "3", "4"});
  CHECK(Reading(workbook_of({{"Dams", row_of({"id", "parent", "Repair\n cost"}) + rows}}))
            .numbers("repair cost") == "1 3");
  Reading merged(workbook_of(
      {{"Dams", row_of({"id", "parent", "Cost"}) + row_of({"", "", "2030", "2031"}) + rows +
                    "<mergeCell ref='A1:A2'/><mergeCell ref='B1:B2'/><mergeCell ref='C1:D1'/>"}}));
  CHECK(merged.numbers("Cost 2031") == "2 4");
  CHECK(merged.warned().empty());
  CHECK(
      Reading(workbook_of({{"Dams", row_of({"", "", "v", "w"}) + row_of({"id", "parent"}) + rows}}),
              {.value_headers = {"w"}})
          .numbers("w") == "2 4");
}

TEST_CASE("the totals of a declared table are left out in silence") {
  const std::string rows = row_of({"id", "parent", "v"}) + row_of({"a", "", "1"}) +
                           row_of({"b", "a", "5"}) + row_of({"Largest", "", "5"});
  const Reading declared(workbook_of({{"Dams", rows, "ref='A1:C4' totalsRowCount='1'"}}));
  CHECK(declared.shape() == "a b<a");
  CHECK(declared.warned().empty());
  CHECK(Reading(workbook_of({{"Dams", rows, "ref='A1:C4'"}})).shape() == "a b<a Largest");
  CHECK(Reading(workbook_of({{"Dams", rows, "ref='F1:G3' totalsRowCount='1'"}})).shape() ==
        "a b<a Largest");
}

TEST_CASE("a last row of subtotals over filtered rows is no vertex") {
  CHECK(Reading(workbook_of({{"Dams", row_of({"id", "parent", "v"}) + row_of({"a", "", "1"}) +
                                          row_of({"b", "a", "5"}) +
                                          row_of({"Ergebnis", "",
                                                  "<c><f>SUBTOTAL(9,C2:C3)</f><v>5</v></c>"})}}))
            .shape() == "a b<a");
}

TEST_CASE("a parent that is an error value or a rounded number is never taken in silence") {
  const auto with_parent = [](const std::string& cell) {
    return workbook_of(
        {{"Dams", row_of({"id", "parent"}) + row_of({text_cell("4000000000000001")}) +
                      row_of({text_cell("4000000000000000")}) + row_of({"c", cell})}});
  };
  check_says(Reading(with_parent("<c t='e'><v>#N/A</v></c>")).warned(), {"in[Dams]:4", "#N/A"});
  check_refused(with_parent("<c t='e'><v>#SPILL</v></c>"), {"in[Dams]:4", "error value"});
  check_refused(with_parent("4000000000000000"), {"in[Dams]:4", "digit"});
}

TEST_CASE("a workbook's text keeps to the decimal mark, and its long numbers gain no digits") {
  const std::string bytes =
      workbook_of({{"Dams", row_of({"id", "parent", "w"}) + row_of({"", "", "(EUR)"}) +
                                row_of({"1.23456789012345E+18", "", text_cell("1.500")}) +
                                row_of({"b", "", "2.125"})}});
  Reading reading(bytes, {.decimal = DecimalMark::comma});
  CHECK(reading.numbers("w (EUR)") == "1500 2.125");
  CHECK(reading.shape() == "1234567890123450000 b");
  CHECK(Reading(bytes).numbers("w (EUR)") == "1.5 2.125");
}

TEST_CASE("a formula that sums its own column marks totals, even over too few rows") {
  const auto ending_in = [](const std::string& formula) {
    return Reading(
               workbook_of(
                   {{"Dams", row_of({"id", "parent", "w"}) + row_of({"ash", "", "1"}) +
                                 row_of({"elm", "ash", "2"}) + row_of({"oak", "ash", "4"}) +
                                 row_of({"Summe", "", "<c><f>" + formula + "</f><v>3</v></c>"})}}))
        .trees[0]
        .size();
  };
  CHECK(ending_in("SUM(C2:C3)") == 3);
  CHECK(ending_in("SUM(D5:E5)") == 4);
}

TEST_CASE("a workbook that declares too much is refused at once, and so is one that lies") {
  const std::string bytes = workbook_of({{"Dams", survey("")}});
  check_refused<LimitError>(declaring(bytes, 1U << 30), {"1 GiB"});
  check_refused(declaring(bytes, 40), {"damaged"});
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
