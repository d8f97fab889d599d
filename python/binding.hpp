#pragma once

// C++ functions as those of a module, and as the methods of boxes. Arguments go by position.

#include <array>
#include <tuple>

#include "conversion.hpp"

namespace tka::python {

/// Sets Python's error for the exception that is being handled.
void raise_current_exception() noexcept;

enum class Gil { kept, released };

template <Gil gil, class Result, class... Parameters, std::size_t... i>
Object call_with(Result (*function)(Parameters...), const std::vector<Object>& given,
                 std::index_sequence<i...> /*unused*/) {
  if (given.size() != sizeof...(i)) raise(PyExc_TypeError, "the number of arguments is wrong");
  std::tuple<std::decay_t<Parameters>...> arguments{
      value_in<std::decay_t<Parameters>>(given[i])...};
  const auto call = [&] {
    std::optional<WithoutGil> released;
    if (gil == Gil::released) released.emplace();
    return std::apply(function, std::move(arguments));
  };
  if constexpr (std::is_void_v<Result>) {
    call();
    return Object::none();
  } else {
    return object_of(call());
  }
}

template <class Result, class... Parameters>
constexpr auto parameters_of(Result (* /*function*/)(Parameters...)) {
  return std::index_sequence_for<Parameters...>();
}

/// `Lambda` captures nothing. In a class, its first parameter is the value in the box.
template <Gil gil = Gil::kept, class Lambda>
PyMethodDef bound(const char* name, Lambda /*unused*/) {
  const PyCFunction entry = [](PyObject* self, PyObject* arguments) -> PyObject* {
    try {
      auto given = value_in<std::vector<Object>>(Object::borrow(arguments));
      if (!PyModule_Check(self)) given.insert(given.begin(), Object::borrow(self));
      return call_with<gil>(+Lambda(), given, parameters_of(+Lambda())).release();
    } catch (...) {
      raise_current_exception();
      return nullptr;
    }
  };
  return {name, entry, METH_VARARGS, nullptr};
}

/// `name` is a literal that starts with the module's. Only C++ makes the instances.
template <class Value>
void add_class(const Object& module, const char* name, std::vector<PyMethodDef> methods) {
  static std::vector<PyMethodDef> table = std::move(methods);
  table.emplace_back();
  const destructor destroy = [](PyObject* self) {
    delete reinterpret_cast<Box<Value>*>(self)->value;
    PyObject_Free(self);
    Py_DecRef(reinterpret_cast<PyObject*>(Box<Value>::type));
  };
  const newfunc refuse = [](PyTypeObject*, PyObject*, PyObject*) -> PyObject* {
    PyErr_SetString(PyExc_TypeError, "this class has no constructor");
    return nullptr;
  };
  std::array<PyType_Slot, 4> slots{{{Py_tp_dealloc, reinterpret_cast<void*>(destroy)},
                                    {Py_tp_new, reinterpret_cast<void*>(refuse)},
                                    {Py_tp_methods, table.data()}}};
  PyType_Spec spec{name, sizeof(Box<Value>), 0, Py_TPFLAGS_DEFAULT, slots.data()};
  Object type = Object::steal(PyType_FromSpec(&spec));
  const std::string_view path = name;
  check(PyObject_SetAttrString(module.get(), name + path.rfind('.') + 1, type.get()));
  Box<Value>::type = reinterpret_cast<PyTypeObject*>(type.release());
}

}  // namespace tka::python
