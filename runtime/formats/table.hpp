#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"

namespace tka::formats {

/// Whether one of the first lines holds all of `keys` as headers.
bool has_header(std::string_view text, std::span<const std::string_view> keys,
                std::optional<char> delimiter);

/// Reads delimited text under the header that best holds `keys`. What stands above it is a title.
/// Empty rows are left out.
Sheet read_table(std::string text, const std::string& file, std::span<const std::string_view> keys,
                 const ReadOptions& options, Warnings& warnings);

}  // namespace tka::formats
