#pragma once

#include <pybind11/pybind11.h>

#include "tka/frame.hpp"

namespace tka::python {

/// `values` is a list, or a contiguous array of int64 or float64. `text_of` spells any other value
/// in a list than a str.
Frame::Cells cells_of(const pybind11::handle& values, const pybind11::function& text_of);

/// Missing texts and flags are None.
pybind11::list list_of(const Frame::Cells& cells);

}  // namespace tka::python
