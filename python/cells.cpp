#include "cells.hpp"

#include <array>
#include <limits>
#include <optional>

#include "arrow_cells.hpp"
#include "conversion.hpp"
#include "tka/error.hpp"

namespace tka::python {
namespace {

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
Struct& held_by(const Object& capsule, const char* name) {
  void* const pointer = PyCapsule_GetPointer(capsule.get(), name);
  if (pointer == nullptr) throw PythonError();
  return *static_cast<Struct*>(pointer);
}

struct Batches {
  std::shared_ptr<ArrowSchema> schema = owned<ArrowSchema>();
  std::vector<std::shared_ptr<ArrowArray>> arrays;
};

Batches batches_of_stream(ArrowStream& stream) {
  const auto require = [&](int code) {
    if (code == 0) return;
    const char* const cause = stream.get_last_error(&stream);
    throw InputError(std::string("the Arrow stream failed: ") + (cause ? cause : "no cause given"));
  };
  Batches batches;
  require(stream.get_schema(&stream, batches.schema.get()));
  while (true) {
    auto array = owned<ArrowArray>();
    require(stream.get_next(&stream, array.get()));
    if (array->release == nullptr) return batches;
    batches.arrays.push_back(std::move(array));
  }
}

Batches batches_of(const Object& producer) {
  if (producer.has("__arrow_c_stream__")) {
    const Object capsule = producer.attribute("__arrow_c_stream__")();
    return batches_of_stream(held_by<ArrowStream>(capsule, "arrow_array_stream"));
  }
  const Object capsules = producer.attribute("__arrow_c_array__")();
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

std::optional<std::int64_t> integer_of(const Object& value) {
  int overflow = 1;
  const std::int64_t integer =
      PyLong_CheckExact(value.get()) ? PyLong_AsLongLongAndOverflow(value.get(), &overflow) : 0;
  return overflow == 0 ? std::optional(integer) : std::nullopt;
}

/// Nothing if a double would change the value, or might have.
std::optional<double> double_of(const Object& value) {
  constexpr std::int64_t exact = std::int64_t{1} << 53;
  if (value.is_none()) return std::numeric_limits<double>::quiet_NaN();
  if (const auto integer = integer_of(value)) {
    if (*integer > -exact && *integer < exact) return static_cast<double>(*integer);
  }
  return PyFloat_Check(value.get()) ? std::optional(PyFloat_AsDouble(value.get())) : std::nullopt;
}

template <class Value>
std::optional<Cells> all_as(const std::vector<Object>& values, const std::string& format,
                            std::optional<Value> convert(const Object&)) {
  std::vector<Value> cells;
  cells.reserve(values.size());
  for (const Object& value : values) {
    const std::optional<Value> cell = convert(value);
    if (!cell) return {};
    cells.push_back(*cell);
  }
  const Value* const data = cells.data();
  return cells_in(std::move(cells), format, values.size(), nullptr, data);
}

/// None also for a text with half of a surrogate pair.
std::optional<std::string> utf8_of(const Object& value) {
  if (!PyUnicode_Check(value.get())) return {};
  if (PyObject* const bytes = PyUnicode_AsUTF8String(value.get()))
    return bytes_in(Object::steal(bytes));
  PyErr_Clear();
  return {};
}

/// The column has a kind if all its values are of one.
Cells text_cells(const std::vector<Object>& values, const Object& text_of) {
  const Object date = Object::import("datetime").attribute("date");
  std::vector<std::string> texts;
  texts.reserve(values.size());
  std::optional<CellKind> kind;
  for (const Object& value : values) {
    CellKind own = CellKind::unstated;
    if (auto text = utf8_of(value)) {
      texts.push_back(std::move(*text));
      own = CellKind::text;
    } else if (const auto integer = integer_of(value)) {
      texts.push_back(std::to_string(*integer));
    } else if (PyBool_Check(value.get())) {
      texts.emplace_back(value.get() == Py_True ? "True" : "False");
      own = CellKind::flag;
    } else {
      texts.push_back(value.is_none() ? "" : bytes_in(text_of(value)));
      const int is_date = PyObject_IsInstance(value.get(), date.get());
      check(is_date);
      if (is_date != 0) own = CellKind::date;
    }
    if (!texts.back().empty()) kind = kind.value_or(own) == own ? own : CellKind::unstated;
  }
  return {detail::source_of_texts(std::move(texts), kind.value_or(CellKind::unstated))};
}

/// The stable ABI of 3.9 has no buffers, so this asks NumPy's own interface.
const void* address_of(const Object& array) {
  if (array.is_none()) return nullptr;
  const Object interface = array.attribute("__array_interface__");
  return PyLong_AsVoidPtr(Object::steal(PyMapping_GetItemString(interface.get(), "data"))[0].get());
}

}  // namespace

Object Cells::operator[](std::size_t row) const {
  const CellKind kind = source->kind();
  const std::optional<Number> number = source->number(row);
  if (number && kind != CellKind::exact) return object_of(number->to_double());
  if (number && number->decimals() == 0) return object_of(number->digits());
  std::string scratch;
  const std::string_view text = source->text(row, scratch);
  if (text.empty()) return Object::none();
  if (kind == CellKind::flag) return object_of(text == "True");
  Object decoded = Object::text(text, "surrogateescape");
  if (kind == CellKind::float32 || kind == CellKind::float64)
    return Object::steal(PyNumber_Float(decoded.get()));
  if (kind != CellKind::exact) return decoded;
  if (text.find('.') == std::string_view::npos) return Object::steal(PyNumber_Long(decoded.get()));
  return Object::import("decimal").attribute("Decimal")(decoded);
}

std::vector<std::pair<std::string, Cells>> arrow_columns(const Object& producer, bool is_table) {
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

Cells array_cells(const std::string& format, std::size_t size, const Object& values,
                  const Object& validity) {
  return cells_in(shared(tuple_of(values, validity)), format, size, address_of(validity),
                  address_of(values));
}

Cells list_cells(const std::vector<Object>& values, const Object& text_of) {
  if (auto integers = all_as(values, "l", integer_of)) return std::move(*integers);
  if (auto doubles = all_as(values, "g", double_of)) return std::move(*doubles);
  return text_cells(values, text_of);
}

}  // namespace tka::python
