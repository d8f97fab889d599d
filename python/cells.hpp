#pragma once

#include <pybind11/pybind11.h>

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "tka/detail/cell_source.hpp"
#include "tka/frame.hpp"

namespace tka::python {

/// A column for the library. It may keep Python's objects alive, so its last copy must go under the
/// GIL.
struct Cells {
  std::shared_ptr<const detail::CellSource> source;

  /// A number, a flag, a text or None.
  pybind11::object operator[](std::size_t row) const;
};

/// From an object with `__arrow_c_stream__` or `__arrow_c_array__`: the columns of a table, or else
/// the one that it is.
std::vector<std::pair<std::string, Cells>> arrow_columns(const pybind11::object& producer,
                                                         bool is_table);

/// A contiguous array as an Arrow array of that `format`, with no copy. `validity` is None, or the
/// bits of the values that are there.
Cells array_cells(const std::string& format, std::size_t size, const pybind11::buffer& values,
                  const pybind11::object& validity);

/// `text_of` spells, as bytes, the objects that are neither text nor plain numbers.
Cells list_cells(const pybind11::list& values, const pybind11::function& text_of);

/// Missing texts and flags are None.
pybind11::list list_of(const Frame::Cells& cells);

}  // namespace tka::python
