#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"

namespace tka::formats {

/// The sheet of an .xlsx file that --sheet names, else the first with all of `keys` and `others` in
/// a header, else the one that comes nearest. Hidden sheets come last. What stands above the header
/// is a title, and the totals of a declared table are left out.
Sheet read_workbook(std::string bytes, const std::string& file,
                    std::span<const std::string_view> keys, std::span<const std::string> others,
                    const ReadOptions& options, Warnings& warnings);

}  // namespace tka::formats
