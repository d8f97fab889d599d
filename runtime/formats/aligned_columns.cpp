#include "formats/aligned_columns.hpp"

#include <algorithm>

namespace tka::formats {

AlignedColumns::AlignedColumns(std::string_view text, std::size_t start) : text_(text) {
  Records header(text, {' ', true}, start, 1);
  header.next();
  headers_ = extents_of(header.fields(), start);
}

std::vector<AlignedColumns::Extent> AlignedColumns::extents_of(
    std::span<const Records::Field> words, std::size_t start) const {
  std::size_t characters = 0;
  const auto count_to = [&](std::size_t offset) {
    for (; start < offset; ++start) characters += (text_[start] & 0xC0) == 0x80 ? 0 : 1;
    return characters;
  };
  std::vector<Extent> extents;
  for (const Records::Field& word : words)
    extents.push_back({count_to(word.offset), count_to(word.offset + word.size)});
  return extents;
}

std::optional<std::vector<Records::Field>> AlignedColumns::place(
    std::span<const Records::Field> words, std::size_t start) const {
  const std::vector<Extent> extents = extents_of(words, start);
  const auto column_with = [&](std::size_t Extent::*edge, std::size_t word) {
    const auto found = std::ranges::lower_bound(headers_, extents[word].*edge, {}, edge);
    const bool is_found = found != headers_.end() && (*found).*edge == extents[word].*edge;
    return is_found ? std::optional<std::size_t>(found - headers_.begin()) : std::nullopt;
  };
  const auto runs_on = [&](std::size_t word) {
    return word + 1 < words.size() && extents[word + 1].first == extents[word].end + 1;
  };
  std::vector<Records::Field> cells;
  for (std::size_t first = 0, last = 0; first < words.size(); first = ++last) {
    auto column = column_with(&Extent::first, first);
    if (column) {
      while (runs_on(last) && !column_with(&Extent::first, last + 1) &&
             column_with(&Extent::end, last + 1).value_or(*column) == *column)
        ++last;
    } else {
      while (!(column = column_with(&Extent::end, last)) && runs_on(last)) ++last;
    }
    if (!column || *column < cells.size()) return {};
    cells.resize(*column);
    cells.push_back(words[first]);
    cells.back().size = words[last].offset + words[last].size - words[first].offset;
  }
  return cells;
}

}  // namespace tka::formats
