#pragma once

#include <string>
#include <string_view>

#include "formats/draft.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

/// From rows to a tree, for every reader that has rows: by their parents, or as --path or --levels
/// say. If the columns for that are missing, the error names the flags that would fit the rows.
Draft link_rows(Sheet sheet, const ReadOptions& options, Warnings& warnings);

/// What to do with `parent`, which is no vertex but is named as the parent of `child`. Throws
/// InputError that starts with `complaint` if no flag says.
UnknownParents treatment_of(std::string_view parent, std::string_view child,
                            const ReadOptions& options, const std::string& complaint);

}  // namespace tka::formats
