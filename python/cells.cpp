#include "cells.hpp"

#include <pybind11/stl.h>

#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <variant>

namespace tka::python {
namespace {

namespace py = pybind11;

template <class Item>
std::span<const Item> items_of(const py::buffer_info& array) {
  return {static_cast<const Item*>(array.ptr), static_cast<std::size_t>(array.size)};
}

std::optional<std::int64_t> integer_of(const py::handle& value) {
  if (!PyLong_CheckExact(value.ptr())) return {};
  int overflow = 0;
  const std::int64_t integer = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
  return overflow == 0 ? std::optional(integer) : std::nullopt;
}

/// Nothing if a double would change the value.
std::optional<double> double_of(const py::handle& value) {
  constexpr std::int64_t exact = std::int64_t{1} << 53;
  if (value.is_none()) return std::numeric_limits<double>::quiet_NaN();
  if (PyFloat_Check(value.ptr())) return PyFloat_AS_DOUBLE(value.ptr());
  const auto integer = integer_of(value);
  if (!integer || *integer < -exact || *integer > exact) return {};
  return static_cast<double>(*integer);
}

template <class Cells, class Convert>
std::optional<Cells> all_as(std::span<PyObject* const> values, Convert convert) {
  Cells cells;
  cells.reserve(values.size());
  for (const py::handle value : values) {
    const auto cell = convert(value);
    if (!cell) return {};
    cells.push_back(*cell);
  }
  return cells;
}

std::string_view utf8_of(const py::handle& text) {
  Py_ssize_t size = 0;
  const char* const bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (bytes == nullptr) throw py::error_already_set();
  return {bytes, static_cast<std::size_t>(size)};
}

}  // namespace

Values::Values(py::object values) : owner_(std::move(values)) {
  if (py::isinstance<py::list>(owner_)) {
    objects_ = {PySequence_Fast_ITEMS(owner_.ptr()), py::len(owner_)};
    return;
  }
  const py::buffer_info& array = array_.emplace(py::buffer(owner_).request());
  if (array.format == "O") {
    objects_ = items_of<PyObject*>(array);
  } else if (array.format == "d") {
    doubles_ = items_of<double>(array);
  } else {
    integers_ = items_of<std::int64_t>(array);
  }
}

py::object Values::operator[](std::size_t row) const {
  if (!integers_.empty()) return py::int_(integers_[row]);
  if (!doubles_.empty()) return py::float_(doubles_[row]);
  return py::reinterpret_borrow<py::object>(objects_[row]);
}

Frame::Cells Values::cells(const py::function& text_of) const {
  if (!integers_.empty()) return Frame::Integers(integers_.begin(), integers_.end());
  if (!doubles_.empty()) return Frame::Doubles(doubles_.begin(), doubles_.end());
  if (auto integers = all_as<Frame::Integers>(objects_, integer_of)) return std::move(*integers);
  if (auto doubles = all_as<Frame::Doubles>(objects_, double_of)) return std::move(*doubles);
  Frame::Strings texts;
  texts.reserve(objects_.size());
  for (const py::handle value : objects_) {
    if (PyUnicode_Check(value.ptr())) {
      texts.emplace_back(utf8_of(value));
    } else if (const auto integer = integer_of(value)) {
      texts.push_back(std::to_string(*integer));
    } else if (PyBool_Check(value.ptr())) {
      texts.emplace_back(value.ptr() == Py_True ? "True" : "False");
    } else {
      texts.emplace_back(value.is_none() ? "" : std::string(utf8_of(text_of(value))));
    }
  }
  return texts;
}

py::list list_of(const Frame::Cells& cells) {
  const auto* const texts = std::get_if<Frame::Strings>(&cells);
  if (texts == nullptr) return py::cast(cells);
  py::list list;
  for (const std::string& text : *texts)
    list.append(text.empty() ? py::object(py::none()) : py::str(text));
  return list;
}

}  // namespace tka::python
