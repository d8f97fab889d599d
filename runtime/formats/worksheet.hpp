#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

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

/// The rows that have a value, under the headers 1, 2, .... A row's line is its number. A formula
/// is its saved value, and a number its shortest decimal. A merged cell counts in each of its rows.
class WorksheetReader final : public XmlReader {
 public:
  /// `is_uncalculated` if the workbook asks to be calculated when it is next opened.
  WorksheetReader(const std::string& file, const SharedStrings& strings, bool is_uncalculated);

  Sheet sheet;

 private:
  struct Cell {
    std::string type;
    std::string value{};
    std::optional<std::string> formula{};
  };

  void open(std::string_view element, const XmlAttributes& attributes) override;
  void close(std::string_view element) override;
  void text(std::string_view part) override;
  void move_to(std::string_view reference);
  void add_cell();
  void fill_merged(std::string_view range);
  Sheet::Slice value_of(const Cell& cell);
  [[noreturn]] void fail_in_row(const std::string& cause) const;

  const SharedStrings& strings_;
  bool is_uncalculated_;
  std::unordered_map<std::size_t, Sheet::Slice> stored_strings_;
  std::uint32_t row_ = 0;  // both from 1
  std::size_t column_ = 0;
  std::size_t merged_cells_ = 0;
  Cell cell_;
  std::string* target_ = nullptr;  // of text
  bool in_phonetics_ = false;
};

/// As a workbook names it: A for 0, AA for 26.
std::string column_letters(std::size_t column);

}  // namespace tka::formats
