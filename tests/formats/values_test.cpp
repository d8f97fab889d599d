#include "formats/reading.hpp"

namespace tka::formats {
namespace {

/// A table whose column `v` holds the cells, beside a column `other`.
Reading column_of(Phrases cells, char delimiter = ',', const ReadOptions& options = {},
                  std::string_view other = "1") {
  const std::string gap(1, delimiter);
  std::string text = "id" + gap + "parent" + gap + "v" + gap + "other\n";
  int row = 0;
  for (const std::string_view cell : cells) {
    text.append("r").append(std::to_string(++row)).append(gap).append(gap);
    text.append("\"").append(cell).append("\"").append(gap).append("\"").append(other).append(
        "\"\n");
  }
  return Reading(text, options);
}

}  // namespace

TEST_CASE("numbers keep their exact digits") {
  CHECK(column_of({"0.10", "-.5", "+3.", "1.5E-3", "9223372036854775807", "123456789012345.678"})
            .numbers("v") == "0.1 -0.5 3 0.0015 9223372036854775807 123456789012345.678");
}

TEST_CASE("numbers are read as spreadsheets format them") {
  CHECK(column_of({"$1,234.50", "-$2", "$ (3.25)", " $-   ", "4-", "\u22125", "12,34,567"})
            .numbers("v") == "1234.5 -2 -3.25 0 -4 -5 1234567");
  CHECK(
      column_of({"1.234,5 €", "1\u202F234\u00A0€", "2.000", "1,5e2", "1'000"}, ';').numbers("v") ==
      "1234.5 1234 2000 150 1000");
}

TEST_CASE("the marks of R, pandas, SQL and Excel are missing values") {
  Reading reading = column_of({"1", "NA", "nan", "NaN", "n/a", "#N/A", "<NA>", "\\N", "NULL"});
  CHECK(reading.numbers("v") == "1 0 0 0 0 0 0 0 0");
  check_says(reading.warned(), {"'v'", "8"});
  CHECK(Reading("id,parent\na,<NA>\nb,\\N\nc,-9999\nd,nan\n").shape() == "a b c d");
}

TEST_CASE("anything else is refused with line, column and value") {
  for (const char* cell : {"inf", "-", "5%", "5 kg", "1,23,4", "1 2", "--1", "1.2.3", "0x10", "1e",
                           "1e999", "$", "#DIV/0!", "1,234 567", "()", ".", "1,234.5.6"}) {
    check_fails(
        [&] {
          column_of({"1", cell}).numbers("v");
        },
        {"in:3", "column 'v'", cell, "not a number"});
  }
  check_fails([] { column_of({"$1", "€2"}).numbers("v"); }, {"in:3", "€2", "not in $"});
  check_fails(
      [] {
        column_of({"1.5", "2,5"}, ';').numbers("v");
      },
      {"in:3", "'2,5'", "'1.5' on line 2"});
  check_fails(
      [] {
        column_of({"0", "(2)"}).numbers("v", Role::weight);
      },
      {"in:3", "(2)", "negative"});
  check_fails([] { column_of({"-1e30"}).numbers("v", Role::weight); }, {"-1e30", "negative"});
  check_fails([] { column_of({"1"}).numbers("cost"); },
              {"'cost'", "'v', 'other'", "--column cost="});
}

TEST_CASE("a value with two readings is settled by evidence, or aloud") {
  const auto check_quiet = [](Reading reading, const std::string& expected) {
    CHECK(reading.numbers("v") == expected);
    CHECK(reading.warned().empty());
  };
  check_quiet(column_of({"1.250"}), "1.25");
  check_quiet(column_of({"1.250"}, '\t'), "1.25");
  check_quiet(column_of({"1.250", "0.125"}, ';'), "1.25 0.125");
  check_quiet(column_of({"1,250", "2.5"}, '\t'), "1250 2.5");
  check_quiet(column_of({"1.250", "2,5"}, '\t'), "1250 2.5");
  check_quiet(column_of({"1.250"}, ';', {}, "0,5"), "1250");
  check_quiet(column_of({"1.250"}, ';', {}, "0.5"), "1.25");
  check_quiet(column_of({"1.250"}, ',', {.decimal = DecimalMark::comma}), "1250");
  check_quiet(column_of({"1,250"}, ';', {.decimal = DecimalMark::point}), "1250");

  for (const auto& [delimiter, expected] : {std::pair(',', "1250"), std::pair(';', "1.25")}) {
    Reading reading = column_of({"1,250"}, delimiter);
    CHECK(reading.numbers("v") == expected);
    check_says(reading.warned(), {"in:2", "'1,250'", "ambiguous", "--decimal"});
  }
  check_fails([] { column_of({"1.250"}, ';').numbers("v"); }, {"in:2", "ambiguous", "--decimal"});
  check_fails([] { column_of({"1,250"}, '\t').numbers("v"); }, {"in:2", "ambiguous", "--decimal"});
  check_fails([] { column_of({"1.5"}, ';', {.decimal = DecimalMark::comma}).numbers("v"); },
              {"1.5", "--decimal"});
}

TEST_CASE("missing numbers are 0, with one warning that counts them") {
  Reading reading("id,parent,v\na,,1\nb,a,\nc,a,NA\nd,a\n");
  CHECK(reading.numbers("v") == "1 0 0 0");
  CHECK(reading.warnings.size() == 1);
  check_says(reading.warned(), {"in:3", "'v'", "3 vertices", "'b'"});
}

TEST_CASE("a label may be t or f, and a missing one is no, with a warning") {
  Reading reading = column_of({"t", "F", "", "NA", "NULL", "nan"});
  CHECK(reading.label("v") == "100000");
  check_says(reading.warned(), {"in:5", "3 vertices", "counted as no"});
}

TEST_CASE("labels come from yes/no cells or from values") {
  CHECK(column_of({"1", "Yes", "y", "TRUE", "X", "1.0", "0", "no", "N", "False", "", "0.0"})
            .label("v") == "111111000000");
  for (const char* cell : {"2", "0.5", "maybe"}) {
    check_fails([&] { column_of({cell}).label("v"); }, {"in:2", "column 'v'", cell, "yes"});
  }
  Reading kinds = column_of({"dam", " weir ", "Dam", "", "3.0", "ford"});
  CHECK(kinds.label("v", {"dam", "weir", "3"}) == "110010");
  check_says(kinds.warned(), {"in:4", "'Dam'", "case"});
}

}  // namespace tka::formats
