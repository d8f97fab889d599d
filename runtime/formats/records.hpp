#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tka::formats {

/// How a table is punctuated.
struct Dialect {
  char delimiter = ',';
  /// Columns are lined up, so that any run of spaces is one delimiter.
  bool is_aligned = false;
};

/// Splits text into records as RFC 4180 does, with any delimiter and line end. Beyond that, it
/// drops spaces around a cell and takes a quote inside an unquoted cell as text. Many writers of
/// tabs never quote, so there a quote that would swallow other cells is text too.
class Records {
 public:
  struct Field {
    std::uint32_t offset;
    std::uint32_t size;
    bool has_doubled_quotes;
  };
  enum class Fault { none, open_quote, text_after_quote };

  /// `text` must end in a line end, which spares the inner loop a test.
  /// `width` is the cells of a full row, if known.
  Records(std::string_view text, Dialect dialect, std::size_t offset, std::uint32_t line,
          std::size_t width = 0);

  bool at_end() const { return at_ == text_.size(); }
  /// Reads the next record into `fields`. After a fault, `line` is where the bad cell starts.
  Fault next();
  /// Passes over a line, whatever quotes it holds.
  void skip_line();

  const std::vector<Field>& fields() const { return fields_; }
  std::string value(const Field& field) const;
  std::size_t offset() const { return at_; }
  /// The line on which the next record starts.
  std::uint32_t line() const { return line_; }

 private:
  Fault read_quoted();
  bool swallows_cells(std::string_view inside) const;
  void read_plain();
  bool ends_cell(char c) const { return ends_cell_[static_cast<unsigned char>(c)]; }
  void skip_padding();
  void end_line();

  std::string_view text_;
  char delimiter_;
  bool is_aligned_;
  std::size_t width_;
  std::size_t at_;
  std::uint32_t line_;
  std::array<bool, 256> ends_cell_{};
  std::vector<Field> fields_;
};

}  // namespace tka::formats
