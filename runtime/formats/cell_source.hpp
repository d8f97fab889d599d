#pragma once

#include <cstddef>
#include <memory>

#include "tka/detail/cell_source.hpp"
#include "tka/frame.hpp"

namespace tka::formats {

/// The frame's source for a column, or else a view of the column's own cells.
std::shared_ptr<const detail::CellSource> source_of(const Frame& frame, std::size_t column);

}  // namespace tka::formats
