#pragma once

#include <string>
#include <string_view>

#include "formats/draft.hpp"
#include "formats/read_options.hpp"

namespace tka::formats {

/// An array of objects with ids and parents, nested objects with `children`, or JSON Lines of
/// either, perhaps inside a wrapper. A cell holds a number's own digits.
Draft read_json(std::string_view text, const std::string& file, const ReadOptions& options,
                Warnings& warnings);

/// The objects as rows, with no regard to parents.
Sheet read_json_rows(std::string_view text, const std::string& file, const ReadOptions& options);

}  // namespace tka::formats
