#pragma once

// C++ values to Python's and back. A class that is none of the usual kinds goes into a box.

#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "object.hpp"
#include "tka/number.hpp"

namespace tka::python {

/// The layout of an object that owns a Value. `add_class` makes its type.
template <class Value>
struct Box {
  PyObject head;
  Value* value;

  static inline PyTypeObject* type = nullptr;

  static const Value& in(PyObject* object) {
    if (Py_TYPE(object) != type) raise(PyExc_TypeError, "an argument has the wrong type");
    return *reinterpret_cast<Box*>(object)->value;
  }
  static Object of(Value value) {
    Object box = Object::steal(PyType_GenericAlloc(type, 0));
    reinterpret_cast<Box*>(box.get())->value = new Value(std::move(value));
    return box;
  }
};

template <class Value, template <class...> class Template>
inline constexpr bool is_a = false;
template <template <class...> class Template, class... Parts>
inline constexpr bool is_a<Template<Parts...>, Template> = true;

/// A whole number is an int, and any other the nearest float.
inline Object object_of_number(const Number& number) {
  if (number.decimals() == 0) return Object::steal(PyLong_FromLongLong(number.digits()));
  const std::string text = number.to_string();
  return Object::steal(text.find_first_of(".eE") == std::string::npos
                           ? PyLong_FromString(text.c_str(), nullptr, 10)
                           : PyFloat_FromDouble(number.to_double()));
}

template <class Value>
Object object_of(const Value& value);

/// The list of `item(0)` to `item(count - 1)`.
template <class Item>
Object list_of(std::size_t count, Item item) {
  Object list = Object::steal(PyList_New(0));
  for (std::size_t i = 0; i < count; ++i)
    check(PyList_Append(list.get(), object_of(item(i)).get()));
  return list;
}

template <class... Values>
Object tuple_of(const Values&... values) {
  return Object::steal(PyTuple_Pack(sizeof...(values), object_of(values).get()...));
}

template <class Value>
Object object_of(const Value& value) {
  if constexpr (std::is_same_v<Value, Object>) {
    return value;
  } else if constexpr (std::is_same_v<Value, Number>) {
    return object_of_number(value);
  } else if constexpr (std::is_same_v<Value, bool>) {
    return Object::borrow(value ? Py_True : Py_False);
  } else if constexpr (std::is_floating_point_v<Value>) {
    return Object::steal(PyFloat_FromDouble(value));
  } else if constexpr (std::is_unsigned_v<Value>) {
    return Object::steal(PyLong_FromUnsignedLongLong(value));
  } else if constexpr (std::is_signed_v<Value>) {
    return Object::steal(PyLong_FromLongLong(value));
  } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
    return Object::text(value);
  } else if constexpr (is_a<Value, std::optional>) {
    return value ? object_of(*value) : Object::none();
  } else if constexpr (is_a<Value, std::pair>) {
    return tuple_of(value.first, value.second);
  } else if constexpr (is_a<Value, std::vector>) {
    return list_of(value.size(), [&](std::size_t i) -> decltype(auto) { return value[i]; });
  } else {
    return Box<Value>::of(value);
  }
}

struct Dict {
  Object object = Object::steal(PyDict_New());

  template <class Value>
  Dict& add(std::string_view key, const Value& value) {
    check(PyDict_SetItem(object.get(), object_of(key).get(), object_of(value).get()));
    return *this;
  }
};

/// Of bytes, or of a text as UTF-8.
inline std::string bytes_in(const Object& object) {
  const Object bytes =
      PyUnicode_Check(object.get()) ? Object::steal(PyUnicode_AsUTF8String(object.get())) : object;
  char* data = nullptr;
  Py_ssize_t size = 0;
  check(PyBytes_AsStringAndSize(bytes.get(), &data, &size));
  return {data, static_cast<std::size_t>(size)};
}

template <class Value>
Value value_in(const Object& object) {
  const auto checked = [](auto number) {
    if (PyErr_Occurred() != nullptr) throw PythonError();
    return number;
  };
  if constexpr (std::is_same_v<Value, Object>) {
    return object;
  } else if constexpr (std::is_same_v<Value, bool>) {
    return checked(PyObject_IsTrue(object.get())) != 0;
  } else if constexpr (std::is_floating_point_v<Value>) {
    return checked(PyFloat_AsDouble(object.get()));
  } else if constexpr (std::is_integral_v<Value>) {
    const auto number =
        checked(PyLong_AsLongLong(Object::steal(PyNumber_Index(object.get())).get()));
    if (!std::in_range<Value>(number)) raise(PyExc_OverflowError, "a number is out of range");
    return static_cast<Value>(number);
  } else if constexpr (std::is_same_v<Value, std::string>) {
    return bytes_in(object);
  } else if constexpr (std::is_same_v<Value, std::filesystem::path>) {
    PyObject* bytes = nullptr;
    PyUnicode_FSConverter(object.get(), &bytes);
    return bytes_in(Object::steal(bytes));
  } else if constexpr (is_a<Value, std::optional>) {
    return object.is_none() ? Value() : Value(value_in<typename Value::value_type>(object));
  } else if constexpr (is_a<Value, std::pair>) {
    return {value_in<typename Value::first_type>(object[0]),
            value_in<typename Value::second_type>(object[1])};
  } else if constexpr (is_a<Value, std::vector>) {
    Value items;
    const auto size = static_cast<std::size_t>(checked(PySequence_Size(object.get())));
    for (std::size_t i = 0; i < size; ++i)
      items.push_back(value_in<typename Value::value_type>(object[i]));
    return items;
  } else {
    return Box<Value>::in(object.get());
  }
}

}  // namespace tka::python
