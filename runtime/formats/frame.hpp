#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"
#include "formats/values.hpp"
#include "tka/frame.hpp"

namespace tka::formats {

/// The rows of a frame, but for those that are empty. Row r has the line r + 1. Spelling numbers
/// takes time, so it is left for later where they do not link the rows.
Sheet sheet_of(const Frame& frame, const ReadOptions& options);
void complete_sheet(Sheet& sheet, const Frame& frame);
void complete_column(Sheet& sheet, const Frame& frame, std::string_view header);

/// What `read_numbers` would give, straight from the frame. None unless each vertex has a sound
/// number there.
std::optional<std::vector<Number>> given_numbers(const TreeTable& table, const Frame& frame,
                                                 std::string_view header, Role role);

/// How many rows came from the frame. Those of added vertices follow them.
std::size_t given_rows(const Sheet& sheet);

}  // namespace tka::formats
