#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "arrow_abi.hpp"
#include "tka/detail/cell_source.hpp"

namespace tka::python {

/// Some rows of an array, from `first` on, not counting the array's own offset.
struct ArrowChunk {
  std::shared_ptr<const ArrowArray> array;
  std::size_t first;
  std::size_t rows;
};

/// A column that is read from the chunks' own buffers. A type that is no number, text, flag or date
/// counts as nested.
std::shared_ptr<const detail::CellSource> arrow_cells(const ArrowSchema& schema,
                                                      std::vector<ArrowChunk> chunks);

}  // namespace tka::python
