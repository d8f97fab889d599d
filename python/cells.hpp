#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "object.hpp"
#include "tka/detail/cell_source.hpp"

namespace tka::python {

/// A column for the library.
struct Cells {
  std::shared_ptr<const detail::CellSource> source;

  /// A number, a flag, a text or None.
  Object operator[](std::size_t row) const;
};

/// From an object with `__arrow_c_stream__` or `__arrow_c_array__`: the columns of a table, or else
/// the one that it is.
std::vector<std::pair<std::string, Cells>> arrow_columns(const Object& producer, bool is_table);

/// A contiguous NumPy array as an Arrow array of that `format`, with no copy. `validity` is None,
/// or the bits of the values that are there.
Cells array_cells(const std::string& format, std::size_t size, const Object& values,
                  const Object& validity);

/// `text_of` spells, as bytes, the objects that are neither text nor plain numbers.
Cells list_cells(const std::vector<Object>& values, const Object& text_of);

}  // namespace tka::python
