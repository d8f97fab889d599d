#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tka::formats {

/// Splits text into records as RFC 4180 does, with any delimiter and line end. Beyond that, it
/// drops spaces around a cell and takes a quote inside an unquoted cell as text.
class Records {
 public:
  struct Field {
    std::uint32_t offset;
    std::uint32_t size;
    bool has_doubled_quotes;
  };
  enum class Fault { none, open_quote, text_after_quote };

  /// `text` must end in a line end, which spares the inner loop a test.
  Records(std::string_view text, char delimiter, std::size_t offset, std::uint32_t line);

  bool at_end() const { return at_ == text_.size(); }
  /// Reads the next record into `fields`. After a fault, `line` is where the bad cell starts.
  Fault next();

  const std::vector<Field>& fields() const { return fields_; }
  std::string value(const Field& field) const;
  std::size_t offset() const { return at_; }
  /// The line on which the next record starts.
  std::uint32_t line() const { return line_; }

 private:
  Fault read_quoted();
  void read_plain();
  bool ends_cell(char c) const { return ends_cell_[static_cast<unsigned char>(c)]; }
  void skip_padding();

  std::string_view text_;
  char delimiter_;
  std::size_t at_;
  std::uint32_t line_;
  std::array<bool, 256> ends_cell_{};
  std::vector<Field> fields_;
};

}  // namespace tka::formats
