#include <algorithm>
#include <utility>

#include "formats/numeral.hpp"
#include "formats/table_writer.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

/// Spreadsheets run a cell that starts with one of these signs, even after blanks.
bool looks_like_formula(std::string_view text) {
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text = trim(text);
  if (text.starts_with('=') || text.starts_with('@')) return true;
  return text.size() > 1 && (text[0] == '+' || text[0] == '-') && !read_numeral(text).is_number();
}

class CsvWriter final : public FileWriter {
 public:
  CsvWriter(char delimiter, bool byte_order_mark)
      : bytes_(byte_order_mark ? "\xEF\xBB\xBF" : ""), delimiter_(delimiter) {}

  /// Every usual delimiter is quoted, so that no reader's guess can split a cell into a formula.
  void text(std::string_view cell) override {
    const bool needs_quotes = cell.find_first_of("\",;\t\r\n") != std::string_view::npos ||
                              trim(cell).size() != cell.size();
    if (needs_quotes) bytes_ += '"';
    if (looks_like_formula(cell)) bytes_ += '\'';
    for (const char c : cell) bytes_.append(c == '"' ? 2 : 1, c);
    if (needs_quotes) bytes_ += '"';
    bytes_ += delimiter_;
  }

  void value(const InputCell& cell) override {
    const std::optional<std::string> date = cell.date();
    text(date ? *date : cell.text);
  }

  void number(std::string_view cell) override {
    std::string spelled(cell);
    if (delimiter_ == ';') std::ranges::replace(spelled, '.', ',');
    text(spelled);
  }

  void end_row() override { bytes_.back() = '\n'; }
  std::string finish() override { return std::move(bytes_); }

 private:
  std::string bytes_;
  char delimiter_;
};

}  // namespace

std::unique_ptr<FileWriter> csv_writer(char delimiter, bool byte_order_mark) {
  return std::make_unique<CsvWriter>(delimiter, byte_order_mark);
}

}  // namespace tka::formats
