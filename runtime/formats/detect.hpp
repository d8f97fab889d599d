#pragma once

#include <string>
#include <string_view>

#include "formats/read_options.hpp"

namespace tka::formats {

/// The format that --format names, else the extension, else the decoded text.
/// Throws InputError for a format that is recognised but not read.
Format detect_format(std::string_view text, const std::string& file, const ReadOptions& options);

}  // namespace tka::formats
