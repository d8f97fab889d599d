#pragma once

// Python's objects, through the stable ABI of 3.9: one module then serves every later Python.
// pybind11 does not keep to that ABI, and nanobind only from 3.12.

#include <Python.h>

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <utility>

namespace tka::python {

/// Thrown while Python's error indicator is set.
struct PythonError {};

/// A reference of our own. All that touches it needs the GIL.
class Object {
 public:
  Object() = default;
  Object(const Object& other) : pointer_(other.pointer_) { Py_IncRef(pointer_); }
  Object(Object&& other) noexcept : pointer_(other.release()) {}
  Object& operator=(Object other) noexcept {
    std::swap(pointer_, other.pointer_);
    return *this;
  }
  ~Object() { Py_DecRef(pointer_); }

  /// Takes what a call of the C API returned, where null means that it raised.
  static Object steal(PyObject* pointer) {
    if (pointer == nullptr) throw PythonError();
    Object object;
    object.pointer_ = pointer;
    return object;
  }
  static Object borrow(PyObject* pointer) {
    Py_IncRef(pointer);
    return steal(pointer);
  }
  static Object none() { return borrow(Py_None); }
  static Object import(const char* module) { return steal(PyImport_ImportModule(module)); }
  static Object bytes(std::string_view text) {
    return steal(PyBytes_FromStringAndSize(text.data(), std::ssize(text)));
  }
  /// `errors` says what becomes of bytes that are not UTF-8, as in the paths that messages quote.
  static Object text(std::string_view text, const char* errors = "replace") {
    return steal(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), errors));
  }

  PyObject* get() const { return pointer_; }
  PyObject* release() { return std::exchange(pointer_, nullptr); }
  bool is_none() const { return pointer_ == Py_None; }
  bool has(const char* name) const { return PyObject_HasAttrString(pointer_, name) != 0; }
  Object attribute(const char* name) const { return steal(PyObject_GetAttrString(pointer_, name)); }
  Object operator[](std::size_t index) const {
    return steal(PySequence_GetItem(pointer_, static_cast<Py_ssize_t>(index)));
  }

  template <class... Objects>
  Object operator()(const Objects&... arguments) const {
    return steal(PyObject_CallFunctionObjArgs(pointer_, arguments.get()..., nullptr));
  }

 private:
  PyObject* pointer_ = nullptr;
};

inline void check(int status) {
  if (status < 0) throw PythonError();
}

[[noreturn]] inline void raise(PyObject* kind, const char* message) {
  PyErr_SetString(kind, message);
  throw PythonError();
}

/// Holds the GIL on any thread.
class WithGil {
 public:
  WithGil() : state_(PyGILState_Ensure()) {}
  ~WithGil() { PyGILState_Release(state_); }
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;

 private:
  PyGILState_STATE state_;
};

class WithoutGil {
 public:
  WithoutGil() : state_(PyEval_SaveThread()) {}
  ~WithoutGil() { PyEval_RestoreThread(state_); }
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;

 private:
  PyThreadState* state_;
};

/// For the library, which copies and drops it without the GIL.
inline std::shared_ptr<const Object> shared(Object object) {
  return {new Object(std::move(object)), [](const Object* own) {
            const WithGil gil;
            delete own;
          }};
}

}  // namespace tka::python
