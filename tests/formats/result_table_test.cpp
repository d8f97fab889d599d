#include "formats/result_table.hpp"

#include <array>

#include "formats/dates.hpp"
#include "formats/workbooks.hpp"

namespace tka::formats {
namespace {

/// The output for sets X and Y, where X holds the first vertex of each tree.
std::string written(const std::string& text, bool has_answer = true,
                    const std::unique_ptr<FileWriter>& out = csv_writer(',', false)) {
  const Reading reading(text);
  Result<detail::Choice> result;
  if (has_answer) result.answer.emplace().sets = {{0}, {}};
  std::vector<Solved> solved(reading.trees.size());
  for (std::size_t i = 0; i < solved.size(); ++i) solved[i] = {&reading.trees[i], {&result, 1}};
  const std::array<detail::ChosenSet, 2> sets{{{"X", {}, {}}, {"Y", {}, {}}}};
  write_sets(solved, {"test", {}, sets, {}}, *out);
  return out->finish();
}

}  // namespace

TEST_CASE("the input rows come back with a column for each set") {
  CHECK(written("Title\nparent\tid\tx\t\nNA\ta\t\"1,\"\"2\"\t\na\tb\t\t\n") ==
        "parent,id,x,X_chosen,Y\nNA,a,\"1,\"\"2\",yes,no\na,b,,no,no\n");
  CHECK(written("id;parent;v\na;;1.500\n", false, csv_writer(';', false)) ==
        "id;parent;v;X;Y\na;;1.500;;\n");
}

TEST_CASE("nested trees become one table with ids and parents") {
  CHECK(written("(a:1)r;(b[&k=2])s;") ==
        "tree,id,parent,name,length,k,X,Y\n"
        "1,r,,r,,,yes,no\n1,a,r,a,1,,no,no\n2,s,,s,,,yes,no\n2,b,s,b,,2,no,no\n");
  CHECK(written(R"({"id": "a", " parent": "", "children": [{}]})") ==
        "id,parent,X,Y\na,,yes,no\n#2,a,no,no\n");
}

TEST_CASE("formulas stay text, and numbers stay numbers") {
  CHECK(written("id,parent,@a,b,c,d,e\n=1+1,-,+A1,-2+3,\" =x\",-2.5,a;=b\n") ==
        "id,parent,'@a,b,c,d,e,X,Y\n'=1+1,-,'+A1,'-2+3,\"' =x\",-2.5,\"a;=b\",yes,no\n");
}

TEST_CASE("the frontier and the optima by vertex are tables") {
  const Reading reading("id,parent\n=a,\nb,=a\n");
  Result<detail::Choice> result;
  result.frontier = {{0, -1}, {0.5, 2}};
  result.each = {Number(-1.5), std::nullopt};
  const std::array<Solved, 1> solved{{{reading.trees.data(), {&result, 1}}}};
  const auto frontier = csv_writer(';', false);
  write_frontier(solved, *frontier);
  CHECK(frontier->finish() == "weight;profit\n0;-1\n\"0,5\";2\n");
  const auto each = csv_writer(',', false);
  write_each(solved, *each);
  CHECK(each->finish() == "id,profit\n'=a,-1.5\nb,\n");
}

TEST_CASE("a written workbook reads back, and its text is never a formula") {
  const std::string bytes =
      written("id,parent,v,note\n=1+1,,2.5,\"<&>\x01_x0041_\"\n007,=1+1,-3,\n", true,
              workbook_writer(true));
  Reading again(bytes);
  CHECK(again.shape() == "=1+1 007<=1+1");
  CHECK(again.numbers("v") == "2.5 -3");
  CHECK(again.label("note", {"<&>\x01_x0041_"}) == "10");
  CHECK(again.label("X") == "10");
}

TEST_CASE("cells keep their types from one workbook to another, and a date is one in CSV") {
  const std::string rows =
      row_of({"id", "parent", "code", "day", "share", "time", "open", "failed", "stamp"}) +
      row_of({"7", "", text_cell("15"), "<c s='1'><v>366.5</v></c>", "<c s='2'><v>0.25</v></c>",
              "<c s='3'><v>0.5</v></c>", "<c t='b'><v>1</v></c>", "<c t='e'><v>#REF!</v></c>",
              "<c t='d'><v>2021-01-09T06:00:00</v></c>"});
  const std::string bytes = workbook_of({{"Dams", rows}}, "<workbookPr date1904='1'/>");
  const std::string copy = written(bytes, true, workbook_writer(true));
  const Reading again(copy);
  const Sheet& sheet = again.trees[0].sheet;
  CHECK(sheet.type(0, 0).kind == CellKind::workbook_number);
  CHECK(sheet.type(0, 2).kind == CellKind::text);
  CHECK(sheet.formats.at(sheet.type(0, 3).format).code == "d\\.m\\.yyyy");
  CHECK(sheet.formats.at(sheet.type(0, 4).format).built_in == 9);
  CHECK(sheet.type(0, 6).kind == CellKind::flag);
  CHECK(sheet.type(0, 7).kind == CellKind::error);
  check_says(written(bytes), {"7,,15,1905-01-01 12:00:00,0.25,0.5,TRUE,#REF!,"});
  check_says(written(copy), {"7,,15,1905-01-01 12:00:00,0.25,0.5,TRUE,#REF!,2021-01-09 06:00:00,"});
}

TEST_CASE("from CSV, a column with a code in it stays text") {
  for (const std::string code : {"007", "1E5", "1234567890123456"}) {
    const Reading again(
        written("id,parent,code,v\n1,," + code + ",7\n2,1,15,15\n", true, workbook_writer(true)));
    CHECK(again.trees[0].sheet.type(1, 2).kind == CellKind::text);
    CHECK(again.trees[0].sheet.type(1, 3).kind == CellKind::workbook_number);
  }
}

TEST_CASE("in a workbook, decimal commas become numbers, and JSON keeps its types") {
  const Reading commas(written("id;parent;v\na;;1,5\n", true, workbook_writer(false)));
  CHECK(commas.trees[0].sheet.cell(0, 2) == "1.5");
  const Reading json(written(R"([{"id": "a", "parent": "", "s": "12", "b": true, "n": 12}])", true,
                             workbook_writer(true)));
  CHECK(json.trees[0].sheet.type(0, 2).kind == CellKind::text);
  CHECK(json.trees[0].sheet.type(0, 3).kind == CellKind::flag);
  CHECK(json.trees[0].sheet.type(0, 4).kind == CellKind::workbook_number);
}

TEST_CASE("serial numbers skip the leap day that 1900 never had") {
  for (const auto& [serial, date] :
       {std::pair(1, "1900-01-01"), std::pair(59, "1900-02-28"), std::pair(61, "1900-03-01"),
        std::pair(44'205, "2021-01-09"), std::pair(2'958'465, "9999-12-31")}) {
    CHECK(date_of_serial(serial) == date);
    CHECK(serial_of_date(date) == serial);
  }
  CHECK(!date_of_serial(60));
  for (const char* date : {"1899-12-31", "2021-02-30", "2021-01-09 06:00:00+01:00", "09.01.2021"})
    CHECK(!serial_of_date(date));
  for (const char* code : {"mmm", "[$-409]d-mmm-yy;@", "yyyy\"年\""}) CHECK(shows_date({0, code}));
  for (const char* code :
       {"General", "0.0 \"days\"", "[Red]0", "h:mm AM/PM", "[h]:mm", "0\\d", "#,##0 m"})
    CHECK(!shows_date({0, code}));
}

TEST_CASE("what Excel could not open is not written") {
  check_fails<LimitError>([] { workbook_writer(true)->text(repeated("x", 40'000)); }, {"32"});
}

}  // namespace tka::formats
