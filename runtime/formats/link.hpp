#pragma once

#include "formats/draft.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

/// From rows to a tree, for every reader that has rows: by their parents, or as --path or --levels
/// say. If the columns for that are missing, the error names the flags that would fit the rows.
/// `frame` has the cells that the sheet still lacks, if it came from one.
Draft link_rows(Sheet sheet, const ReadOptions& options, Warnings& warnings,
                const Frame* frame = nullptr);

}  // namespace tka::formats
