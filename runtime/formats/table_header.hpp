#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/records.hpp"

namespace tka::formats {

/// A header may stand under this many lines or rows of titles, less one.
inline constexpr std::uint32_t max_title_lines = 100;

struct TableHeader {
  Dialect dialect;
  std::vector<std::string> names;
  std::size_t keys_found = 0;
  std::size_t row_width = 0;  ///< the cells that every row must have, to reach the last key
  std::size_t start = 0;
  std::size_t end = 0;
  std::uint32_t next_line = 1;
  std::vector<std::string> above{};  ///< the cells of the line before
};

// `text` must end in a line end.

/// The first line that holds the most of `keys`, which also settles the delimiter. With no key in
/// sight, the first line of several cells is the best guess.
TableHeader find_header(std::string_view text, std::span<const std::string_view> keys,
                        std::optional<char> delimiter);

/// Whether a line starts as the comments of SWC and of many programs do.
bool is_comment(std::string_view line, Dialect dialect);

/// For a table with no header: the names 1, 2, ..., and the delimiter that cuts the most cells. It
/// ends after the comments at the top.
TableHeader numbered_header(std::string_view text, std::span<const std::string_view> keys,
                            std::optional<char> delimiter);

}  // namespace tka::formats
