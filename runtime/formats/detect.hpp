#pragma once

#include <string>
#include <string_view>

#include "formats/read_options.hpp"

namespace tka::formats {

/// The format of a text file: the one that --format names, else the extension's, else the
/// content's.
Format detect_format(std::string_view text, const std::string& file, const ReadOptions& options);

}  // namespace tka::formats
