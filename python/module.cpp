// tkac._core: tka/compiler.hpp as it stands. The package around it gives the interface.

#include "binding.hpp"
#include "cells.hpp"
#include "solution.hpp"
#include "tka/compiler.hpp"

namespace tka::python {
namespace {

using Path = std::filesystem::path;
using Words = std::vector<std::string>;

/// Stops the work of all threads but the main one, when Python exits.
StopSource& exiting() {
  static StopSource source;
  return source;
}

void check_signals() {
  const WithGil gil;
  check(PyErr_CheckSignals());
}

Frame frame_of(std::string name, std::optional<std::size_t> index,
               const std::vector<std::pair<std::string, Cells>>& columns) {
  Frame frame{.columns = {}, .name = std::move(name), .index = index};
  for (const auto& [header, cells] : columns) {
    frame.columns.push_back({header, {}});
    frame.sources.push_back(cells.source);
  }
  return frame;
}

Number budget_in(const Object& budget) {
  if (PyFloat_Check(budget.get())) return detail::without_float_noise(value_in<double>(budget));
  const std::string text = bytes_in(budget);
  if (const auto number = Number::parse(text)) return *number;
  throw InputError("--budgets: '" + text + "' is not a number");
}

/// `watch` is None, or takes the profit, the bound, the gap and the seconds.
Query query_of(Words flags, const std::vector<Object>& budgets, std::optional<Frame> attributes,
               bool is_main_thread, const Object& watch) {
  Query query{.attributes = std::move(attributes), .flags = std::move(flags)};
  for (const Object& budget : budgets) query.budgets.push_back(budget_in(budget));
  if (is_main_thread) {
    query.poll = check_signals;
  } else {
    query.options.stop = exiting().get_token();
  }
  if (watch.is_none()) return query;
  query.watch = [function = shared(watch)](const Standing& standing) {
    const WithGil gil;
    const auto as_float = [](const std::optional<Number>& number) {
      return number ? object_of(number->to_double()) : Object::none();
    };
    (*function)(as_float(standing.profit), as_float(standing.bound), object_of(standing.gap()),
                object_of(standing.seconds));
  };
  return query;
}

Model built(const std::optional<std::string>& text, const Path& file, const CompileOptions& options,
            bool is_main_thread) {
  Model model = text ? Model::compile(*text, options, file) : Model::load(file, options);
  model.build([&] {
    if (is_main_thread) return check_signals();
    if (exiting().stop_requested()) throw LimitError("Python is exiting");
  });
  return model;
}

ExplainAs form_called(const std::string& name) {
  if (name == "text") return ExplainAs::text;
  if (name == "json") return ExplainAs::json;
  if (name == "dot") return ExplainAs::dot;
  throw InputError("the form is text, json or dot, not '" + name + "'");
}

void add_model_class(const Object& module) {
  using Self = const Model&;
  constexpr Gil released = Gil::released;
  add_class<Model>(
      module, "tkac._core.Model",
      {bound("warnings", [](Self self) { return self.warnings(); }),
       bound("sets", [](Self self) { return self.sets(); }),
       bound("text", [](Self self) { return Object::bytes(self.text()); }),
       bound("restore", [](Self self, const std::string& saved,
                           const Query& query) { return self.restore(saved, query); }),
       bound<released>("solve", [](Self self, const Frame& tree,
                                   const Query& query) { return self.solve(tree, query); }),
       bound<released>("solve_file",
                       [](Self self, const Path& tree, const Query& query) {
                         return self.solve_file(tree, query);
                       }),
       bound<released>("solve_all",
                       [](Self self, const Path& trees, const Query& query) {
                         return self.solve_all(trees, query);
                       }),
       bound<released>(
           "explain",
           [](Self self, const std::string& form) { return self.explain(form_called(form)); }),
       bound<released>("emit", [](Self self, const std::string& header,
                                  const std::string& name_space, bool main) {
         Emitted code = self.emit({header, name_space, main});
         return std::pair(std::move(code.header), std::move(code.source));
       })});
}

std::vector<PyMethodDef> module_functions() {
  using Columns = std::vector<std::pair<std::string, Cells>>;
  using Objects = std::vector<Object>;
  return {
      bound("arrow_columns", [](const Object& producer,
                                bool is_table) { return arrow_columns(producer, is_table); }),
      bound("array_cells",
            [](const std::string& format, std::size_t size, const Object& values,
               const Object& validity) { return array_cells(format, size, values, validity); }),
      bound("list_cells", [](const Objects& values,
                             const Object& text_of) { return list_cells(values, text_of); }),
      bound("frame_of", [](const std::string& name, std::optional<std::size_t> index,
                           const Columns& columns) { return frame_of(name, index, columns); }),
      bound("query_of",
            [](const Words& flags, const Objects& budgets, const std::optional<Frame>& attributes,
               bool is_main_thread, const Object& watch) {
              return query_of(flags, budgets, attributes, is_main_thread, watch);
            }),
      bound("edges_from_parents",
            [](const Words& nodes, const std::vector<std::pair<Vertex, Vertex>>& edges,
               bool is_directed, std::optional<Vertex> root) {
              return detail::edges_from_parents(nodes, edges, is_directed, root);
            }),
      bound<Gil::released>(
          "build",
          [](const std::optional<std::string>& text, const Path& file, const Words& params,
             const std::vector<Path>& folders, std::optional<int> max_states, bool is_main_thread) {
            return built(text, file, {params, folders, max_states}, is_main_thread);
          }),
      bound("stop_other_threads", [] { exiting().request_stop(); }),
      {}};
}

Object new_module() {
  static std::vector<PyMethodDef> functions = module_functions();
  static PyModuleDef definition{PyModuleDef_HEAD_INIT,
                                "_core",
                                nullptr,
                                -1,
                                functions.data(),
                                nullptr,
                                nullptr,
                                nullptr,
                                nullptr};
  Object module = Object::steal(PyModule_Create(&definition));
  add_class<Cells>(module, "tkac._core.Cells", {bound("tolist", [](const Cells& self) {
                     return list_of(self.source->size(),
                                    [&](std::size_t row) { return self[row]; });
                   })});
  add_class<Frame>(module, "tkac._core.Frame", {});
  add_class<Query>(module, "tkac._core.Query", {});
  add_solution_class(module);
  add_model_class(module);
  return module;
}

void set_error(const char* module, const char* kind, const std::exception& error) noexcept try {
  PyErr_SetObject(Object::import(module).attribute(kind).get(), Object::text(error.what()).get());
} catch (const PythonError&) {
  // That error stands for this one.
}

}  // namespace

void raise_current_exception() noexcept try { throw; } catch (const PythonError&) {
  // It is set already.
} catch (const LimitError& error) {
  set_error("tkac.errors", "LimitError", error);
} catch (const InputError& error) {
  set_error("tkac.errors", "InputError", error);
} catch (const Error& error) {
  set_error("tkac.errors", "Error", error);
} catch (const std::filesystem::filesystem_error& error) {
  set_error("tkac.errors", "InputError", error);
} catch (const std::bad_alloc&) {
  PyErr_NoMemory();
} catch (const std::exception& error) {
  set_error("builtins", "RuntimeError", error);
}

}  // namespace tka::python

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): Python names it
PyMODINIT_FUNC PyInit__core() try { return tka::python::new_module().release(); } catch (...) {
  tka::python::raise_current_exception();
  return nullptr;
}
