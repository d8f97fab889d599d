#pragma once

#include <cstddef>

#include "formats/cells.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

/// Outside tables, the format itself says what a plain number means. In a workbook or a frame, that
/// does not hold for a text such as 1.500.
std::optional<Number> settled_number(const Cells::Source& cell);

/// The decimal mark of the cells that a column takes from `sheet`. The evidence, strongest first:
/// --decimal, a cell of the column that reads only one way, such a cell in another column of
/// numbers, and the delimiter. Throws InputError where a value depends on a mark that none settles.
DecimalMark decimal_mark_of(const TreeTable& table, const Cells& cells, const Sheet& sheet,
                            Warnings& warnings);

}  // namespace tka::formats
