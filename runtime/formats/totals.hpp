#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"

namespace tka::formats {

// A row of totals would be a root that earns as much as all the rest. A row looks like one if it
// has no parent and no children, and either is called a total or holds the sums of other rows.
// `links` are the columns of ReadOptions::link_headers.

/// The rows, up to the last few, that may be totals as far as those columns tell.
std::vector<std::size_t> possible_totals(const Sheet& sheet, std::span<const std::size_t> links,
                                         const ReadOptions& options);

/// Of those, leaves out the sheet's last row if it looks like totals, and warns of any that does.
void drop_totals(Sheet& sheet, std::span<const std::size_t> rows,
                 std::span<const std::size_t> links, const ReadOptions& options,
                 Warnings& warnings);

}  // namespace tka::formats
