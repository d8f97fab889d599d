#include "formats/id_index.hpp"

#include <fmt/format.h>

#include <bit>
#include <functional>

#include "base/pages.hpp"
#include "formats/text.hpp"
#include "tka/number.hpp"

namespace tka::formats {
namespace {

constexpr std::size_t look_ahead = 12;  // rows

std::uint32_t hash_of(std::string_view id) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>()(id));
}

}  // namespace

IdIndex::IdIndex(const Sheet& sheet, std::size_t column)
    : sheet_(sheet), column_(column), number_limit_(sheet.rows() + sheet.rows() / 2 + 2) {}

IdIndex IdIndex::of_all_rows(const Sheet& sheet, std::size_t column) {
  IdIndex index(sheet, column);
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    index.prefetch(sheet.cell(row + look_ahead, column));
    if (sheet.cell(row, column).empty()) {
      fail_at(sheet.file(), sheet.line(row),
              fmt::format("the id is empty (column {})", in_quotes(sheet.header(column))));
    }
    if (const std::int32_t first = index.insert(row); first != absent) {
      refuse_twice(sheet, column, first, row);
    }
  }
  return index;
}

void IdIndex::refuse_twice(const Sheet& sheet, std::size_t column, std::int32_t first,
                           std::size_t row) {
  fail_at(
      sheet.file(), sheet.line(row),
      fmt::format("the id {} is given twice, first on line {} (column {})",
                  in_quotes(sheet.cell(row, column)), sheet.line(static_cast<std::size_t>(first)),
                  in_quotes(sheet.header(column))));
}

/// The number that `id` spells in the one plain way, or at least the limit.
std::size_t IdIndex::as_number(std::string_view id) const {
  if (id.empty() || id.size() > 9 || (id[0] == '0' && id.size() > 1)) return number_limit_;
  std::size_t number = 0;
  for (const char c : id) {
    if (!is_digit(c)) return number_limit_;
    number = number * 10 + static_cast<std::size_t>(c - '0');
  }
  return number;
}

std::size_t IdIndex::probe(std::string_view id, std::uint32_t hash, bool checks_text) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
    const Slot slot = slots_[at];
    if (slot.row == absent) return at;
    if (slot.hash != hash) continue;
    if (!checks_text || sheet_.cell(static_cast<std::size_t>(slot.row), column_) == id) return at;
  }
}

std::int32_t IdIndex::insert(std::size_t row) {
  const std::string_view id = sheet_.cell(row, column_);
  std::int32_t* entry = nullptr;
  if (const std::size_t number = as_number(id); number < number_limit_) {
    if (by_number_.empty()) by_number_.resize(number_limit_, absent);
    entry = &by_number_[number];
  } else {
    if (slots_.empty()) slots_.resize(std::bit_ceil(number_limit_));
    const std::uint32_t hash = hash_of(id);
    Slot& slot = slots_[probe(id, hash, true)];
    slot.hash = hash;
    entry = &slot.row;
  }
  if (*entry != absent) return *entry;
  *entry = static_cast<std::int32_t>(row);
  return absent;
}

std::int32_t IdIndex::look_up(std::string_view id, bool checks_text) const {
  if (const std::size_t number = as_number(id); number < number_limit_) {
    return by_number_.empty() ? absent : by_number_[number];
  }
  return slots_.empty() ? absent : slots_[probe(id, hash_of(id), checks_text)].row;
}

// A look-up misses the cache three times in a row: the slot, the cell, its text. Trusting the hash
// in one pass and checking it in another lets the misses of different rows overlap.
std::vector<std::int32_t> IdIndex::find_all(std::size_t column) const {
  std::vector<std::int32_t> found;
  detail::reserve_large(found, sheet_.rows());
  found.resize(sheet_.rows());
  for (std::size_t row = 0; row < found.size(); ++row) {
    prefetch(sheet_.cell(row + look_ahead, column));
    found[row] = look_up(sheet_.cell(row, column), false);
  }
  if (slots_.empty()) return found;
  const auto id_found_for = [&](std::size_t row) {
    return sheet_.cell(static_cast<std::size_t>(found[row]), column_);  // empty if absent
  };
  constexpr std::size_t block = 64;
  for (std::size_t start = 0; start < found.size(); start += block) {
    const std::size_t end = std::min(start + block, found.size());
    for (std::size_t row = start; row < end; ++row) __builtin_prefetch(id_found_for(row).data());
    for (std::size_t row = start; row < end; ++row) {
      if (id_found_for(row) != sheet_.cell(row, column))
        found[row] = find(sheet_.cell(row, column));
    }
  }
  return found;
}

std::int32_t IdIndex::find_loosely(std::string_view id) const {
  std::int32_t row = find(id);
  if (row != absent) return row;
  const std::string plain = without_fraction(trim(id));
  row = find(plain);
  return row != absent || plain.empty() || !is_digit(plain.back()) ? row : find(plain + ".0");
}

void IdIndex::prefetch(std::string_view id) const {
  if (!slots_.empty()) __builtin_prefetch(&slots_[hash_of(id) & (slots_.size() - 1)]);
}

std::string without_fraction(std::string_view id) {
  std::string text(id);
  if (id.find_first_of(".,") == std::string_view::npos && id.find("e+") == std::string_view::npos) {
    return text;
  }
  // Three zeros after the mark may be a group of thousands.
  if (id.ends_with(".000") || id.ends_with(",000")) return text;
  std::ranges::replace(text, ',', '.');
  const auto number = Number::parse(text);
  return number && number->decimals() == 0 ? number->to_string() : std::string(id);
}

bool is_root_mark(std::string_view parent) {
  return is_missing(parent) ||
         is_one_of(without_fraction(trim(parent)), {"null", "none", "-", "-1", "0", "-9999"});
}

}  // namespace tka::formats
