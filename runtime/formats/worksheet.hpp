#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "formats/number_formats.hpp"
#include "formats/sheet.hpp"
#include "formats/xml.hpp"

namespace tka::formats {

// The parts of a workbook that hold cells (ECMA-376, part 1, sections 18.3 and 18.4).

inline constexpr std::size_t max_workbook_rows = 1'048'576;
inline constexpr std::size_t max_workbook_columns = 16'384;

/// The texts that a workbook's cells refer to by number.
class SharedStrings final : public XmlReader {
 public:
  using XmlReader::XmlReader;

  std::size_t size() const { return ends_.size(); }
  std::string operator[](std::size_t number) const;

 private:
  void open(std::string_view element, const XmlAttributes& attributes) override;
  void close(std::string_view element) override;
  void text(std::string_view part) override;

  std::string all_;
  std::vector<std::size_t> ends_;
  bool in_text_ = false;
  bool in_phonetics_ = false;
};

/// What the sheets of a workbook have in common.
struct WorkbookContext {
  SharedStrings strings;
  NumberFormats formats;
  bool is_uncalculated = false;  ///< it asks to be calculated when it is next opened
  bool counts_from_1904 = false;
};

/// A rectangle such as B3:D7. Rows and columns count from 1.
struct CellRange {
  static CellRange parse(std::string_view reference);

  bool holds(std::uint32_t row, std::size_t column) const {
    return row >= top && row <= bottom && column >= left && column <= right;
  }

  std::uint32_t top;
  std::uint32_t bottom;
  std::size_t left;
  std::size_t right;
};

/// The rows that have a value, under the headers 1, 2, .... A row's line is its number. A number is
/// its shortest decimal, and a formula its saved value to 15 digits. A merged cell counts in each
/// of its rows.
class WorksheetReader final : public XmlReader {
 public:
  /// The last row of each of `totals` is left out.
  WorksheetReader(const std::string& file, const WorkbookContext& book,
                  std::span<const CellRange> totals);

  /// A cell that is merged with those below it.
  struct Merged {
    std::uint32_t line;
    std::size_t column;
    std::string range;
  };

  Sheet sheet;
  std::vector<std::uint32_t> hidden_lines;  ///< of the sheet's rows
  std::vector<Merged> merged;

 private:
  struct Cell {
    std::string type;
    std::uint16_t format = 0;
    std::string value{};
    std::optional<std::string> inline_text{};
    std::optional<std::string> formula{};
  };
  struct Value {
    Sheet::Slice slice;
    CellKind kind = CellKind::unstated;
  };

  void open(std::string_view element, const XmlAttributes& attributes) override;
  void close(std::string_view element) override;
  void text(std::string_view part) override;
  void open_row(const XmlAttributes& attributes);
  void move_to(std::string_view reference);
  void mark_array(const CellRange& range);
  bool is_computed() const;
  Value value_of(const Cell& cell);
  void add_cell();
  void fill_merged(std::string_view range);
  [[noreturn]] void fail_in_row(const std::string& cause) const;

  const WorkbookContext& book_;
  std::multimap<std::uint32_t, CellRange> totals_;  // by their row
  std::vector<std::uint32_t> array_bottoms_;        // by column: the last row that an array fills
  std::unordered_map<std::size_t, Sheet::Slice> stored_strings_;
  std::uint32_t row_ = 0;  // both from 1
  std::size_t column_ = 0;
  bool is_hidden_ = false;
  std::size_t merged_cells_ = 0;
  Cell cell_;
  std::string* target_ = nullptr;  // of text
  bool in_phonetics_ = false;
};

/// A boolean attribute, as XML Schema spells it.
bool is_true(std::string_view attribute);

/// As a workbook names it: A for 0, AA for 26.
std::string column_letters(std::size_t column);

}  // namespace tka::formats
