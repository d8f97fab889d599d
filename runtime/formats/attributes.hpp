#pragma once

#include <span>
#include <string>

#include "formats/tree_table.hpp"

namespace tka::formats {

/// The rows of a table, a workbook or a JSON array.
Sheet read_attributes(std::string bytes, const std::string& file, const ReadOptions& options,
                      Warnings& warnings);

/// Joins rows to each tree, by the column that --attributes-id names. Without that, the key is the
/// first that matches any vertex of these: the tree's column of ids, `id`, `name`, a frame's index.
/// Rows that match no vertex draw a warning; if none matches, that is an error.
void join_attributes(std::span<TreeTable> trees, Sheet rows, const ReadOptions& options,
                     Warnings& warnings);

}  // namespace tka::formats
