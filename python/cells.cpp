#include "cells.hpp"

#include <pybind11/stl.h>

#include <limits>
#include <optional>
#include <string>
#include <variant>

namespace tka::python {
namespace {

namespace py = pybind11;

template <class Cells>
Cells copy_of(const py::buffer_info& array) {
  const auto* const first = static_cast<const typename Cells::value_type*>(array.ptr);
  return {first, first + array.size};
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
std::optional<Cells> all_as(const py::list& values, Convert convert) {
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

Frame::Cells cells_of(const py::handle& values, const py::function& text_of) {
  if (!py::isinstance<py::list>(values)) {
    const py::buffer_info array = py::reinterpret_borrow<py::buffer>(values).request();
    if (array.format == "d") return copy_of<Frame::Doubles>(array);
    return copy_of<Frame::Integers>(array);
  }
  const auto list = py::reinterpret_borrow<py::list>(values);
  if (auto integers = all_as<Frame::Integers>(list, integer_of)) return std::move(*integers);
  if (auto doubles = all_as<Frame::Doubles>(list, double_of)) return std::move(*doubles);
  Frame::Strings texts;
  texts.reserve(list.size());
  for (const py::handle value : list) {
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
