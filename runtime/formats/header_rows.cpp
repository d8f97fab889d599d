#include "formats/header_rows.hpp"

#include <algorithm>
#include <vector>

#include "formats/numeral.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

using HeaderRow = std::vector<std::string>;

HeaderRow headers_of(const Sheet& sheet) {
  HeaderRow headers;
  for (std::size_t column = 0; column < sheet.columns(); ++column)
    headers.push_back(sheet.header(column));
  return headers;
}

template <class Names>
std::ptrdiff_t times_in(const Names& names, std::string_view wanted) {
  return std::ranges::count_if(names, [&](const auto& name) { return same_header(name, wanted); });
}

/// A name that is not wanted is both parts, or with `keeps_lower` the lower where that is unique.
HeaderRow joined_headers(const HeaderRow& upper, const HeaderRow& lower,
                         std::span<const std::string_view> wanted, bool keeps_lower) {
  HeaderRow names;
  std::string group;  // a merged cell has its text in its first column
  for (std::size_t column = 0; column < upper.size(); ++column) {
    const std::string& own = upper[column];
    const std::string& below = lower[column];
    const bool has_one_part = below.empty() || below == own;
    if (has_one_part || !own.empty()) group = has_one_part ? "" : own;
    if (has_one_part || group.empty()) {
      names.push_back(below.empty() ? own : below);
      continue;
    }
    const std::string both = (group + ' ').append(below);
    const bool is_group =
        column + 1 < upper.size() && upper[column + 1].empty() && !lower[column + 1].empty();
    const auto is_wanted = [&](const std::string& name, const HeaderRow& row) {
      return times_in(wanted, name) > 0 && times_in(row, name) == 1;
    };
    if (times_in(wanted, both) > 0) {
      names.push_back(both);
    } else if (is_wanted(below, lower)) {
      names.push_back(below);
    } else if (!is_group && is_wanted(own, upper)) {
      names.push_back(own);
    } else {
      names.push_back(keeps_lower && times_in(lower, below) == 1 ? below : both);
    }
  }
  return names;
}

std::vector<std::string_view> wanted_headers(const ReadOptions& options) {
  std::vector<std::string_view> wanted = options.link_headers();
  wanted.insert(wanted.end(), options.value_headers.begin(), options.value_headers.end());
  return wanted;
}

void rename_all(Sheet& sheet, HeaderRow names) {
  for (std::size_t column = 0; column < names.size(); ++column)
    sheet.rename(column, std::move(names[column]));
}

}  // namespace

void join_row_above(Sheet& sheet, std::span<const std::string> above, const ReadOptions& options) {
  const std::vector<std::string_view> wanted = wanted_headers(options);
  const auto found_in = [&](const HeaderRow& names) {
    return std::ranges::count_if(wanted, [&](auto name) { return times_in(names, name) > 0; });
  };
  const HeaderRow lower = headers_of(sheet);
  if (above.empty() || found_in(lower) == std::ssize(wanted)) return;
  HeaderRow upper(above.begin(), above.end());
  upper.resize(lower.size());
  HeaderRow names = joined_headers(upper, lower, wanted, true);
  if (found_in(names) > found_in(lower)) rename_all(sheet, std::move(names));
}

void join_row_below(Sheet& sheet, std::span<const std::string_view> keys,
                    const ReadOptions& options, Warnings& warnings) {
  if (sheet.rows() < 2) return;
  const HeaderRow upper = headers_of(sheet);
  HeaderRow lower;
  std::size_t empty_keys = 0;
  std::size_t repeated_keys = 0;  // as under a merged cell
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    const std::string& cell = lower.emplace_back(sheet.cell(0, column));
    if (times_in(keys, upper[column]) == 0) continue;
    if (!cell.empty() && cell != upper[column]) return;
    ++(cell.empty() ? empty_keys : repeated_keys);
  }
  if ((empty_keys > 0) == (repeated_keys > 0)) return;
  // One key that repeats its header may be an id. Beside two, numbers are headers, such as years.
  const auto is_number = [](const std::string& cell) { return read_numeral(cell).is_number(); };
  if (repeated_keys < 2 && std::ranges::any_of(lower, is_number)) return;
  if (repeated_keys < 2)
    warnings.push_back(sheet.place(0) + ": this row has no id, and is read as part of the header");
  rename_all(sheet, joined_headers(upper, lower, wanted_headers(options), false));
  sheet.drop_first_rows(1);
}

}  // namespace tka::formats
