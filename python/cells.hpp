#pragma once

#include <pybind11/pybind11.h>

#include <cstdint>
#include <optional>
#include <span>

#include "tka/frame.hpp"

namespace tka::python {

/// A view of a list that nobody changes, or of a contiguous array of int64, float64 or objects.
class Values {
 public:
  explicit Values(pybind11::object values);

  pybind11::object operator[](std::size_t row) const;
  /// `text_of` spells the objects that are neither text nor plain numbers.
  Frame::Cells cells(const pybind11::function& text_of) const;

 private:
  pybind11::object owner_;
  std::optional<pybind11::buffer_info> array_;
  std::span<PyObject* const> objects_;  // at most one of these three has items
  std::span<const std::int64_t> integers_;
  std::span<const double> doubles_;
};

/// Missing texts and flags are None.
pybind11::list list_of(const Frame::Cells& cells);

}  // namespace tka::python
