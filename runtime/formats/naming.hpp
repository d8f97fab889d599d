#pragma once

#include <cstddef>
#include <optional>

#include "formats/draft.hpp"

namespace tka::formats {

// Ids for nested formats, whose rows are in pre-order. An id that is already in the id column
// stays, and so does a name that is unique. Others depend only on the tree, not on how the file is
// laid out, and their length does not grow with the depth.

/// The k-th vertex with a shared name is `name#k`. With no name, the n-th vertex of all is `#n`.
void name_vertices(Draft& draft, std::optional<std::size_t> name_column);

/// The same for leaves, which get first pick. An inner vertex, whose label is often just a support
/// value, is `A..B` after the first and the last leaf below it.
void name_clades(Draft& draft, std::size_t name_column);

}  // namespace tka::formats
