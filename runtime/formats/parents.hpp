#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "formats/draft.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

/// A tree whose rows each name their parent.
Draft link_by_parents(Sheet sheet, std::size_t id_column, std::size_t parent_column,
                      const ReadOptions& options, Warnings& warnings);

/// What to do with `parent`, which is no vertex but is named as the parent of `child`. Throws
/// InputError that starts with `complaint` if no flag says.
UnknownParents treatment_of(std::string_view parent, std::string_view child,
                            const ReadOptions& options, const std::string& complaint);

}  // namespace tka::formats
