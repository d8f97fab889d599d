#pragma once

#include <span>
#include <string>

#include "formats/tree_table.hpp"

namespace tka::formats {

/// The rows of a table, a workbook or a JSON array.
Sheet read_attributes(std::string bytes, const std::string& file, const ReadOptions& options,
                      Warnings& warnings);

/// Joins rows to each tree, by the column of ids, else `id`, else `name`. Rows that match no vertex
/// draw a warning; if none matches, that is an error.
void join_attributes(std::span<TreeTable> trees, Sheet rows, const ReadOptions& options,
                     Warnings& warnings);

}  // namespace tka::formats
