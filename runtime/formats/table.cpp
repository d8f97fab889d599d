#include "formats/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "formats/records.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::uint32_t max_title_lines = 100;

struct Header {
  char delimiter = ',';
  std::vector<std::string> names;
  std::size_t keys_found = 0;
  std::size_t last_key = 0;  ///< the column of the last key: every row must reach it
  std::size_t end = 0;
  std::uint32_t next_line = 1;
};

std::string delimiters_to_try(std::string_view text, std::optional<char> given) {
  if (given) return {*given};
  if (text.starts_with('"')) text.remove_prefix(1);
  const bool is_stated = text.size() > 5 && same_word(text.substr(0, 4), "sep=") &&
                         !is_line_end(text[4]) && text[4] != '"' && (text[4] & 0x80) == 0;
  return is_stated ? std::string{text[4]} : ",;\t|";
}

Header header_at(std::string_view text, std::size_t offset, std::uint32_t line, char delimiter,
                 std::span<const std::string_view> keys) {
  Records records(text, delimiter, offset, line);
  if (records.next() != Records::Fault::none) return {};
  Header header{delimiter, {}, 0, 0, records.offset(), records.line()};
  for (const Records::Field& field : records.fields()) {
    header.names.emplace_back(trim(records.value(field)));
  }
  for (const std::string_view key : keys) {
    const auto found = std::ranges::find_if(
        header.names, [&](const std::string& name) { return same_word(name, trim(key)); });
    if (found == header.names.end()) continue;
    ++header.keys_found;
    header.last_key =
        std::max(header.last_key, static_cast<std::size_t>(found - header.names.begin()));
  }
  return header;
}

/// Each line is tried on its own, so that a stray quote in a title hides nothing. With no key in
/// sight, the first line of several cells is the best guess.
Header find_header(std::string_view text, std::span<const std::string_view> keys,
                   std::optional<char> delimiter) {
  const auto named = [](const Header& header) {
    return std::ranges::count_if(header.names, [](const auto& name) { return !name.empty(); });
  };
  const auto rank = [&](const Header& header) {
    return std::pair(header.keys_found, std::min<std::ptrdiff_t>(named(header), 2));
  };
  const std::string delimiters = delimiters_to_try(text, delimiter);
  Header best;
  std::size_t offset = 0;
  for (std::uint32_t line = 1; line <= max_title_lines && offset < text.size(); ++line) {
    for (const char candidate : delimiters) {
      Header header = header_at(text, offset, line, candidate, keys);
      const bool splits_better = rank(header) == rank(best) && header.next_line == best.next_line &&
                                 named(header) > named(best);
      if (rank(header) > rank(best) || splits_better) best = std::move(header);
    }
    if (best.keys_found == keys.size()) break;
    offset = text.find_first_of("\r\n", offset);
    offset += text.substr(offset).starts_with("\r\n") ? 2 : 1;
  }
  return best;
}

class RowReader {
 public:
  RowReader(Sheet& sheet, const Header& header)
      : sheet_(sheet),
        header_(header),
        records_(sheet.buffer(), header.delimiter, header.end, header.next_line) {}

  void read(Warnings& warnings) {
    if (!next_row()) return;
    if (has_row_names()) {
      skipped_ = 1;
      warnings.push_back(
          fmt::format("{}:{}: the rows have one more cell than the header, so their first is taken "
                      "as a row name",
                      sheet_.file(), line_));
    }
    do {
      check_width();
      add_row();
    } while (next_row());
  }

 private:
  bool next_row() {
    while (!records_.at_end()) {
      start_ = records_.offset();
      line_ = records_.line();
      if (const Records::Fault fault = records_.next(); fault != Records::Fault::none) {
        fail_at(
            sheet_.file(), records_.line(),
            fault == Records::Fault::open_quote
                ? "a quote (\") opens a cell here and is never closed"
                : "text follows the closing quote of a cell; write a quote inside a cell as \"\"");
      }
      const auto& fields = records_.fields();
      const bool is_comment = sheet_.buffer()[start_] == '#' && fields.size() == 1;
      if (!is_comment && std::ranges::any_of(fields, &Records::Field::size)) return true;
    }
    return false;
  }

  /// R's write.table gives no header to its row names, which it numbers or quotes.
  bool has_row_names() const {
    const auto& fields = records_.fields();
    return fields.size() == header_.names.size() + 1 && fields.back().size > 0 &&
           fields[1].size > 0 &&
           (sheet_.buffer()[start_] == '"' || records_.value(fields[0]) == "1");
  }

  void check_width() const {
    const auto& fields = records_.fields();
    const std::size_t width = header_.names.size() + skipped_;
    if (fields.size() == width) return;
    const bool is_short = fields.size() < width;
    if (skipped_ == 0) {
      if (is_short
              ? fields.size() > header_.last_key
              : std::ranges::none_of(std::span(fields).subspan(width), &Records::Field::size)) {
        return;
      }
    }
    const std::string_view row(sheet_.buffer().data() + start_, records_.offset() - start_);
    fail_at(sheet_.file(), line_,
            fmt::format("the row {} has {}, but the header has {}; {}", in_quotes(trim(row)),
                        count_of(fields.size(), "cell", "cells"), header_.names.size(),
                        is_short ? "complete it or delete it"
                                 : "put quotes around a cell that holds the delimiter"));
  }

  void add_row() {
    const std::size_t row = sheet_.add_row(line_);
    const auto& fields = records_.fields();
    const std::size_t width = std::min(fields.size() - skipped_, sheet_.columns());
    for (std::size_t column = 0; column < width; ++column) {
      const Records::Field& field = fields[column + skipped_];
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
  const Header& header_;
  Records records_;
  std::size_t start_ = 0;
  std::uint32_t line_ = 0;
  std::size_t skipped_ = 0;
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
  return find_header(start, keys, delimiter).keys_found == keys.size();
}

Sheet read_table(std::string text, const std::string& file, std::span<const std::string_view> keys,
                 std::optional<char> delimiter, Warnings& warnings) {
  if (text.empty() || !is_line_end(text.back())) text += '\n';
  Sheet sheet(file, std::move(text));
  const Header header = find_header(sheet.buffer(), keys, delimiter);
  if (header.names.empty()) throw InputError(file + ": the table is empty: it has no header");
  sheet.delimiter = header.delimiter;
  for (const std::string& name : header.names) sheet.add_column(name);
  // With a key missing, the caller has a better error to give than any row could.
  if (header.keys_found < keys.size()) return sheet;
  sheet.reserve(expected_rows(sheet.buffer(), sheet.columns()));
  RowReader(sheet, header).read(warnings);
  return sheet;
}

}  // namespace tka::formats
