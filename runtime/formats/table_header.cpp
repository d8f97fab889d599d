#include "formats/table_header.hpp"

#include <algorithm>
#include <utility>

#include "formats/text.hpp"

namespace tka::formats {
namespace {

std::optional<char> stated_delimiter(std::string_view text) {
  if (text.starts_with('"')) text.remove_prefix(1);
  const bool is_stated = text.size() > 5 && same_word(text.substr(0, 4), "sep=") &&
                         !is_line_end(text[4]) && text[4] != '"' && (text[4] & 0x80) == 0;
  return is_stated ? std::optional(text[4]) : std::nullopt;
}

std::size_t start_of_next_line(std::string_view text, std::size_t offset) {
  offset = text.find_first_of("\r\n", offset);
  return offset + (text.substr(offset).starts_with("\r\n") ? 2 : 1);
}

void match_keys(TableHeader& header, std::span<const std::string_view> keys) {
  for (const std::string_view key : keys) {
    const auto found = std::ranges::find_if(
        header.names, [&](const std::string& name) { return same_header(name, key); });
    if (found == header.names.end()) continue;
    ++header.keys_found;
    header.row_width =
        std::max(header.row_width, static_cast<std::size_t>(found - header.names.begin()) + 1);
  }
}

TableHeader header_at(std::string_view text, std::size_t offset, std::uint32_t line,
                      Dialect dialect) {
  Records records(text, dialect, offset, line);
  if (records.next() != Records::Fault::none) return {};
  TableHeader header{dialect, {}, 0, 0, offset, records.offset(), records.line()};
  for (const Records::Field& field : records.fields())
    header.names.emplace_back(trim(records.value(field)));
  return header;
}

std::ptrdiff_t named_columns(const TableHeader& header) {
  return std::ranges::count_if(header.names, [](const auto& name) { return !name.empty(); });
}

auto rank_of(const TableHeader& header) {
  return std::pair(header.keys_found, std::min<std::ptrdiff_t>(named_columns(header), 2));
}

/// Each line is tried on its own, so that a stray quote in a title hides nothing.
TableHeader best_header(std::string_view text, std::span<const std::string_view> keys,
                        std::span<const Dialect> dialects) {
  TableHeader best;
  std::size_t offset = 0;
  std::size_t previous = 0;
  for (std::uint32_t line = 1; line <= max_title_lines && offset < text.size(); ++line) {
    for (const Dialect dialect : dialects) {
      TableHeader header = header_at(text, offset, line, dialect);
      match_keys(header, keys);
      const bool splits_better = rank_of(header) == rank_of(best) &&
                                 header.next_line == best.next_line &&
                                 named_columns(header) > named_columns(best);
      if (rank_of(header) > rank_of(best) || splits_better) {
        best = std::move(header);
        if (line > 1) best.above = header_at(text, previous, line - 1, dialect).names;
      }
    }
    if (best.keys_found == keys.size()) break;
    previous = std::exchange(offset, start_of_next_line(text, offset));
  }
  return best;
}

/// Whether the line below has about as many cells, as it would not below a title.
bool fits_next_line(std::string_view text, const TableHeader& header) {
  if (header.end == text.size()) return false;
  const std::size_t cells = header_at(text, header.end, 1, header.dialect).names.size();
  return cells >= 2 && cells + 1 >= header.names.size();
}

constexpr Dialect usual_dialects[] = {{','}, {';'}, {'\t'}, {'|'}};
constexpr Dialect aligned_dialect{' ', true};

}  // namespace

TableHeader find_header(std::string_view text, std::span<const std::string_view> keys,
                        std::optional<char> delimiter) {
  if (!delimiter) delimiter = stated_delimiter(text);
  if (delimiter) {
    const Dialect given{*delimiter};
    TableHeader header = best_header(text, keys, {&given, 1});
    const std::string_view line = text.substr(header.start, header.end - header.start);
    if (delimiter != ' ' || line.find("  ") == std::string_view::npos) return header;
    return best_header(text, keys, {&aligned_dialect, 1});
  }
  // Spaces come last, since a title may well name the keys.
  TableHeader header = best_header(text, keys, usual_dialects);
  if (!keys.empty() && header.keys_found == keys.size()) return header;
  TableHeader spaced = best_header(text, keys, {&aligned_dialect, 1});
  const bool is_better =
      rank_of(spaced) > rank_of(header) &&
      (named_columns(header) < 2 ||
       (spaced.keys_found == keys.size() && keys.size() > 1 && fits_next_line(text, spaced)));
  return is_better ? spaced : header;
}

// Between spaces, any line with a # in front is one, but for an id such as #7.
bool is_comment(std::string_view line, Dialect dialect) {
  return line.size() > 1 && line[0] == '#' &&
         (dialect.is_aligned ? !is_digit(line[1]) : is_space(line[1]) || line[1] == '#');
}

TableHeader numbered_header(std::string_view text, std::span<const std::string_view> keys,
                            std::optional<char> delimiter) {
  const auto after_comments = [&](Dialect dialect) {
    TableHeader comments{dialect, {}};
    for (; comments.end < text.size() &&
           (is_line_end(text[comments.end]) || is_comment(text.substr(comments.end), dialect));
         ++comments.next_line)
      comments.start = comments.end = start_of_next_line(text, comments.end);
    return comments;
  };
  // What may be a comment has no say in the delimiter, unless every line may be.
  const std::size_t first_row = after_comments(aligned_dialect).end;
  const auto width_under = [&](Dialect dialect) {
    std::size_t width = 0;
    Records records(text, dialect, first_row < text.size() ? first_row : 0, 1);
    while (!records.at_end() && records.line() <= max_title_lines) {
      const bool may_be_comment = is_comment(text.substr(records.offset()), aligned_dialect);
      if (records.next() != Records::Fault::none) break;
      if (!may_be_comment || first_row == text.size())
        width = std::max(width, records.fields().size());
    }
    return width;
  };
  TableHeader header;
  header.dialect = {delimiter.value_or(',')};
  if (!delimiter) {
    // A later one wins a tie: commas may be decimal marks.
    for (const Dialect dialect : usual_dialects) {
      if (width_under(dialect) >= std::max<std::size_t>(width_under(header.dialect), 2))
        header.dialect = dialect;
    }
    if (width_under(header.dialect) < keys.size()) header.dialect = aligned_dialect;
  }
  header = after_comments(header.dialect);
  header.names.resize(std::max<std::size_t>(width_under(header.dialect), 1));
  for (std::size_t column = 0; column < header.names.size(); ++column)
    header.names[column] = std::to_string(column + 1);
  match_keys(header, keys);
  return header;
}

}  // namespace tka::formats
