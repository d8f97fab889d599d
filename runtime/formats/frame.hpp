#pragma once

#include <cstddef>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"
#include "tka/frame.hpp"

namespace tka::formats {

/// The rows of a frame, but for those that are empty. Row r has the line r + 1. Spelling numbers
/// takes time, so those that `options` will not read are left for `complete_sheet`.
Sheet sheet_of(const Frame& frame, const ReadOptions& options);
void complete_sheet(Sheet& sheet, const Frame& frame);

/// How many rows came from the frame. Those of added vertices follow them.
std::size_t given_rows(const Sheet& sheet);

}  // namespace tka::formats
