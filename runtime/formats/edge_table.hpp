#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"

namespace tka::formats {

/// With --root, rows that cannot be read as vertices are edges that point either way. This swaps
/// the ends of those that lead towards the root, so that each row's cells belong to the end farther
/// from it. Gives the lines of those rows.
std::vector<std::uint32_t> turn_edges(Sheet& sheet, std::size_t id_column,
                                      std::size_t parent_column, const ReadOptions& options,
                                      Warnings& warnings);

}  // namespace tka::formats
