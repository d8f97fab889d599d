#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"

namespace tka::formats {

// A header of two rows, in a table or a workbook. The upper row may name a group of columns, and
// the lower a unit. A column takes the name that the model reads: the upper, the lower, or both
// with a space between.

/// Takes in the line above the header, if that gives the model a column that it lacks.
void join_row_above(Sheet& sheet, std::span<const std::string> above, const ReadOptions& options);

/// Takes in the first row, if it cannot be a vertex: it holds only words, and under `keys` nothing
/// but the headers again.
void join_row_below(Sheet& sheet, std::span<const std::string_view> keys,
                    const ReadOptions& options, Warnings& warnings);

}  // namespace tka::formats
