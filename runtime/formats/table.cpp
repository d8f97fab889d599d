#include "formats/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "formats/aligned_columns.hpp"
#include "formats/header_rows.hpp"
#include "formats/records.hpp"
#include "formats/table_header.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

/// What database shells and Markdown put between the header and the rows.
bool is_ruler(std::string_view line) {
  return line.find("--") != std::string_view::npos &&
         line.find_first_not_of("-+|: \r\n") == std::string_view::npos;
}

/// What psql puts below them.
bool is_row_count(std::string_view line) {
  return line.starts_with('(') && (line.ends_with(" rows)") || line.ends_with(" row)"));
}

class RowReader {
 public:
  RowReader(Sheet& sheet, const TableHeader& header, Warnings& warnings)
      : sheet_(sheet),
        header_(header),
        warnings_(warnings),
        records_(sheet.buffer(), header.dialect, header.end, header.next_line,
                 header.names.size()) {
    if (header.dialect.is_aligned && header.end > header.start)
      aligned_.emplace(sheet.buffer(), header.start);
  }

  void read() {
    if (!next_row() || (is_ruler(row_text()) && !next_row())) return;
    if (has_row_names()) {
      skipped_ = 1;
      warnings_.push_back(
          fmt::format("{}:{}: the rows have one more cell than the header, so their first is taken "
                      "as a row name",
                      sheet_.file(), line_));
    }
    do {
      if (records_.line() > line_ + 1) warn_of_rows_in_quotes();
      if (const auto placed = placed_cells()) {
        add_row(*placed);
      } else {
        check_width();
        add_row(std::span(records_.fields()).subspan(skipped_));
      }
    } while (next_row());
  }

 private:
  std::string_view row_text() const {
    return {sheet_.buffer().data() + start_, records_.offset() - start_};
  }

  bool next_row() {
    while (!records_.at_end()) {
      start_ = records_.offset();
      line_ = records_.line();
      if (header_.start == header_.end && header_.dialect.is_aligned &&
          is_comment(std::string_view(sheet_.buffer()).substr(start_), header_.dialect)) {
        records_.skip_line();
        continue;
      }
      if (const Records::Fault fault = records_.next(); fault != Records::Fault::none) {
        fail_at(
            sheet_.file(), records_.line(),
            fault == Records::Fault::open_quote
                ? "a quote (\") opens a cell here and is never closed"
                : "text follows the closing quote of a cell; write a quote inside a cell as \"\"");
      }
      if (!is_remark() && std::ranges::any_of(records_.fields(), &Records::Field::size))
        return true;
    }
    return false;
  }

  bool is_remark() const {
    if (header_.dialect.is_aligned) return row_text().starts_with("# ");
    if (records_.fields().size() > 1) return false;
    return row_text().starts_with('#') ||
           (header_.dialect.delimiter == '|' && is_row_count(trim(row_text())));
  }

  /// R's write.table gives no header to its row names, which it numbers or quotes. Nor does a
  /// printed frame of R or pandas.
  bool has_row_names() const {
    const auto& fields = records_.fields();
    if (aligned_ && is_one_of(records_.value(fields[0]), {"0", "1"}) &&
        !aligned_->place(fields, start_) && aligned_->place(std::span(fields).subspan(1), start_))
      return true;
    if (fields.size() != header_.names.size() + 1 || fields.back().size == 0 || fields[1].size == 0)
      return false;
    const std::string first = records_.value(fields[0]);
    return row_text().starts_with('"') || first == "1" || (aligned_ && first == "0");
  }

  /// A row with a word for each column and no gap needs no placing.
  std::optional<std::vector<Records::Field>> placed_cells() const {
    if (!aligned_) return {};
    const auto words = std::span(records_.fields()).subspan(skipped_);
    const bool is_full = words.size() == header_.names.size();
    if (is_full && row_text().find("  ") == std::string_view::npos) return {};
    return aligned_->place(words, start_);
  }

  /// Two stray quotes make a sound cell of the rows between them.
  void warn_of_rows_in_quotes() {
    const std::string_view rest = row_text().substr(row_text().find_first_of("\r\n"));
    const auto delimiters = std::ranges::count(rest, header_.dialect.delimiter);
    if (has_warned_of_quotes_ || delimiters + 1 < std::ssize(header_.names)) return;
    has_warned_of_quotes_ = true;
    warnings_.push_back(
        fmt::format("{}:{}: quotes make one row of lines {} to {}; if those are rows of their own, "
                    "remove the stray quote",
                    sheet_.file(), line_, line_, records_.line() - 1));
  }

  void check_width() const {
    const auto& fields = records_.fields();
    const std::size_t width = header_.names.size() + skipped_;
    if (fields.size() == width) return;
    const bool is_short = fields.size() < width;
    const bool is_aligned = header_.dialect.is_aligned;
    if (skipped_ == 0 && !is_aligned) {
      if (is_short
              ? fields.size() >= header_.row_width
              : std::ranges::none_of(std::span(fields).subspan(width), &Records::Field::size)) {
        return;
      }
    }
    fail_at(sheet_.file(), line_,
            fmt::format("the row {} has {}, but the header has {}; {}", in_quotes(trim(row_text())),
                        count_of(fields.size(), "cell", "cells"), header_.names.size(),
                        !is_short    ? "put quotes around a cell that holds the delimiter"
                        : is_aligned ? "write NA for an empty cell"
                                     : "complete it or delete it"));
  }

  void add_row(std::span<const Records::Field> fields) {
    const std::size_t row = sheet_.add_row(line_);
    const std::size_t width = std::min(fields.size(), sheet_.columns());
    for (std::size_t column = 0; column < width; ++column) {
      const Records::Field& field = fields[column];
      Sheet::Slice slice{field.offset, field.size};
      if (field.has_doubled_quotes) {
        const std::string value = records_.value(field);
        std::ranges::copy(value, sheet_.buffer().data() + field.offset);
        slice.size = static_cast<std::uint32_t>(value.size());
      }
      sheet_.set(row, column, slice);
    }
  }

  Sheet& sheet_;
  const TableHeader& header_;
  Warnings& warnings_;
  Records records_;
  std::optional<AlignedColumns> aligned_;
  std::size_t start_ = 0;
  std::uint32_t line_ = 0;
  std::size_t skipped_ = 0;
  bool has_warned_of_quotes_ = false;
};

/// A guess from the first lines. It errs high, because memory that is never touched is free.
std::size_t expected_rows(std::string_view text, std::size_t columns) {
  const std::string_view sample = text.substr(0, std::size_t{1} << 16);
  const std::size_t lines = LineCounter(sample).line_at(sample.size());
  return std::min(text.size() / sample.size() * lines + lines, text.size() / columns);
}

}  // namespace

bool has_header(std::string_view text, std::span<const std::string_view> keys,
                std::optional<char> delimiter) {
  const std::string start = std::string(text.substr(0, std::size_t{1} << 16)) + '\n';
  const TableHeader header = find_header(start, keys, delimiter);
  // Words with spaces between stand in every format, so those prove nothing.
  return header.keys_found == keys.size() && (!header.dialect.is_aligned || delimiter);
}

Sheet read_table(std::string text, const std::string& file, std::span<const std::string_view> keys,
                 const ReadOptions& options, Warnings& warnings) {
  if (text.empty() || !is_line_end(text.back())) text += '\n';
  Sheet sheet(file, std::move(text));
  TableHeader header =
      (options.no_header ? numbered_header : find_header)(sheet.buffer(), keys, options.delimiter);
  if (header.names.empty()) throw InputError(file + ": the table is empty: it has no header");
  if (!options.levels.empty()) header.row_width = 1;  // a row ends with its last level
  sheet.is_grid = true;
  sheet.delimiter = header.dialect.delimiter;
  for (const std::string& name : header.names) sheet.add_column(name);
  sheet.reserve(expected_rows(sheet.buffer(), sheet.columns()));
  try {
    RowReader(sheet, header, warnings).read();
  } catch (const InputError&) {
    // With a key missing, the caller has a better error to give than any row could.
    if (header.keys_found == keys.size()) throw;
  }
  if (!options.no_header) {
    join_row_above(sheet, header.above, options);
    join_row_below(sheet, keys, options, warnings);
  }
  return sheet;
}

}  // namespace tka::formats
