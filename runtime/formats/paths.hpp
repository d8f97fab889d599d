#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "formats/draft.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

// Trees whose rows each name all their ancestors. An ancestor with no row gets one of empty cells,
// after the others. Its id is a slice of a descendant's, so time and memory are linear.

/// The path is the id. Blanks around its parts do not count, nor do empty parts, except that a
/// separator at the start is the root.
Draft link_by_paths(Sheet sheet, std::size_t column, std::string_view separator);

/// The id is the levels joined by `/`. Levels that are empty at the start of a row are those of the
/// row above, as in an outline or under a merged cell.
Draft link_by_levels(Sheet sheet, std::span<const std::size_t> columns, Warnings& warnings);

}  // namespace tka::formats
