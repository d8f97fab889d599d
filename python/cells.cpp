#include "cells.hpp"

#include <pybind11/stl.h>

#include <array>
#include <limits>
#include <optional>
#include <variant>

#include "arrow_cells.hpp"
#include "tka/error.hpp"

namespace tka::python {
namespace {

namespace py = pybind11;
using detail::CellKind;

/// A schema or an array, which is released with its last owner.
template <class Struct>
std::shared_ptr<Struct> owned() {
  return {new Struct{}, [](Struct* own) {
            if (own->release != nullptr) own->release(own);
            delete own;
          }};
}

template <class Struct>
Struct& held_by(const py::handle& capsule, const char* name) {
  void* const pointer = PyCapsule_GetPointer(capsule.ptr(), name);
  if (pointer == nullptr) throw py::error_already_set();
  return *static_cast<Struct*>(pointer);
}

struct Batches {
  std::shared_ptr<ArrowSchema> schema = owned<ArrowSchema>();
  std::vector<std::shared_ptr<ArrowArray>> arrays;
};

Batches batches_of_stream(ArrowStream& stream) {
  const auto check = [&](int code) {
    if (code == 0) return;
    const char* const cause = stream.get_last_error(&stream);
    throw InputError(std::string("the Arrow stream failed: ") + (cause ? cause : "no cause given"));
  };
  Batches batches;
  check(stream.get_schema(&stream, batches.schema.get()));
  while (true) {
    auto array = owned<ArrowArray>();
    check(stream.get_next(&stream, array.get()));
    if (array->release == nullptr) return batches;
    batches.arrays.push_back(std::move(array));
  }
}

Batches batches_of(const py::object& producer) {
  if (py::hasattr(producer, "__arrow_c_stream__")) {
    const py::object capsule = producer.attr("__arrow_c_stream__")();
    return batches_of_stream(held_by<ArrowStream>(capsule, "arrow_array_stream"));
  }
  const py::tuple capsules = producer.attr("__arrow_c_array__")();
  Batches batches{.arrays = {owned<ArrowArray>()}};
  std::swap(*batches.schema, held_by<ArrowSchema>(capsules[0], "arrow_schema"));
  std::swap(*batches.arrays[0], held_by<ArrowArray>(capsules[1], "arrow_array"));
  return batches;
}

/// Values that lie in `owner`, as the one chunk of a column.
template <class Owner>
Cells cells_in(Owner owner, const std::string& format, std::size_t size, const void* validity,
               const void* values) {
  struct Held {
    Owner owner;
    std::array<const void*, 2> buffers;
    ArrowArray array{};
  };
  const auto held = std::make_shared<Held>(Held{std::move(owner), {validity, values}});
  held->array.null_count = -1;
  held->array.buffer_count = 2;
  held->array.buffers = held->buffers.data();
  ArrowSchema schema{};
  schema.format = format.c_str();
  return {arrow_cells(schema, {{{held, &held->array}, 0, size}})};
}

std::optional<std::int64_t> integer_of(const py::handle& value) {
  if (!PyLong_CheckExact(value.ptr())) return {};
  int overflow = 0;
  const std::int64_t integer = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
  return overflow == 0 ? std::optional(integer) : std::nullopt;
}

/// Nothing if a double would change the value, or might have.
std::optional<double> double_of(const py::handle& value) {
  constexpr std::int64_t exact = std::int64_t{1} << 53;
  if (value.is_none()) return std::numeric_limits<double>::quiet_NaN();
  if (PyFloat_Check(value.ptr())) return PyFloat_AsDouble(value.ptr());
  const auto integer = integer_of(value);
  if (!integer || *integer <= -exact || *integer >= exact) return {};
  return static_cast<double>(*integer);
}

template <class Value>
std::optional<Cells> all_as(const py::list& values, const std::string& format,
                            std::optional<Value> convert(const py::handle&)) {
  std::vector<Value> cells;
  cells.reserve(values.size());
  for (const py::handle value : values) {
    const std::optional<Value> cell = convert(value);
    if (!cell) return {};
    cells.push_back(*cell);
  }
  const Value* const data = cells.data();
  return cells_in(std::move(cells), format, values.size(), nullptr, data);
}

/// None for a text with half of a surrogate pair.
std::optional<std::string_view> utf8_of(const py::handle& text) {
  Py_ssize_t size = 0;
  const char* const bytes = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (bytes != nullptr) return std::string_view(bytes, static_cast<std::size_t>(size));
  PyErr_Clear();
  return {};
}

/// The column has a kind if all its values are of one.
Cells text_cells(const py::list& values, const py::function& text_of) {
  const py::object date = py::module_::import("datetime").attr("date");
  std::vector<std::string> texts;
  texts.reserve(values.size());
  std::optional<CellKind> kind;
  for (const py::handle value : values) {
    CellKind own = CellKind::unstated;
    if (const auto text = PyUnicode_Check(value.ptr()) ? utf8_of(value) : std::nullopt) {
      texts.emplace_back(*text);
      own = CellKind::text;
    } else if (const auto integer = integer_of(value)) {
      texts.push_back(std::to_string(*integer));
    } else if (PyBool_Check(value.ptr())) {
      texts.emplace_back(value.ptr() == Py_True ? "True" : "False");
      own = CellKind::flag;
    } else {
      texts.push_back(value.is_none() ? "" : text_of(value).cast<std::string>());
      if (py::isinstance(value, date)) own = CellKind::date;
    }
    if (!texts.back().empty()) kind = kind.value_or(own) == own ? own : CellKind::unstated;
  }
  return {detail::source_of_texts(std::move(texts), kind.value_or(CellKind::unstated))};
}

}  // namespace

py::object Cells::operator[](std::size_t row) const {
  const CellKind kind = source->kind();
  const std::optional<Number> number = source->number(row);
  if (number && kind != CellKind::exact) return py::float_(number->to_double());
  if (number && number->decimals() == 0) return py::int_(number->digits());
  std::string scratch;
  const std::string_view text = source->text(row, scratch);
  if (text.empty()) return py::none();
  if (kind == CellKind::flag) return py::bool_(text == "True");
  const auto decoded = py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "surrogateescape"));
  if (!decoded) throw py::error_already_set();
  if (kind == CellKind::float32 || kind == CellKind::float64) return py::float_(decoded);
  if (kind != CellKind::exact) return decoded;
  if (text.find('.') == std::string_view::npos) return py::int_(decoded);
  return py::module_::import("decimal").attr("Decimal")(decoded);
}

std::vector<std::pair<std::string, Cells>> arrow_columns(const py::object& producer,
                                                         bool is_table) {
  const Batches batches = batches_of(producer);
  const ArrowSchema& schema = *batches.schema;
  if (is_table && std::string_view(schema.format) != "+s")
    throw InputError("expected an Arrow table, but this is a single column");
  std::vector<std::pair<std::string, Cells>> columns;
  for (std::int64_t column = 0; column < (is_table ? schema.child_count : 1); ++column) {
    std::vector<ArrowChunk> chunks;
    for (const auto& array : batches.arrays) {
      const auto rows = static_cast<std::size_t>(array->length);
      chunks.push_back(is_table ? ArrowChunk{{array, array->children[column]},
                                             static_cast<std::size_t>(array->offset),
                                             rows}
                                : ArrowChunk{array, 0, rows});
    }
    const ArrowSchema& own = is_table ? *schema.children[column] : schema;
    columns.emplace_back(own.name != nullptr ? own.name : "",
                         Cells{arrow_cells(own, std::move(chunks))});
  }
  return columns;
}

Cells array_cells(const std::string& format, std::size_t size, const py::buffer& values,
                  const py::object& validity) {
  std::array<py::buffer_info, 2> views{
      validity.is_none() ? py::buffer_info() : py::buffer(validity).request(), values.request()};
  const void* const bits = views[0].ptr;
  const void* const data = views[1].ptr;
  return cells_in(std::move(views), format, size, bits, data);
}

Cells list_cells(const py::list& values, const py::function& text_of) {
  if (auto integers = all_as(values, "l", integer_of)) return std::move(*integers);
  if (auto doubles = all_as(values, "g", double_of)) return std::move(*doubles);
  return text_cells(values, text_of);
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
