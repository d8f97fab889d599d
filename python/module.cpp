// tkac._core: tka/compiler.hpp as it stands. The package around it gives the interface.

#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <filesystem>
#include <map>
#include <utility>
#include <variant>

#include "cells.hpp"
#include "tka/compiler.hpp"

namespace tka::python {
namespace {

namespace py = pybind11;
using namespace py::literals;
using Path = std::filesystem::path;
using Words = std::vector<std::string>;
using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// Messages may quote paths, which need not be UTF-8.
py::str message_of(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

py::list messages_of(const Words& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(message_of(text));
  return list;
}

void translate(std::exception_ptr thrown) {
  const auto raise = [](const char* kind, const std::exception& error) {
    PyErr_SetObject(py::module_::import("tkac.errors").attr(kind).ptr(),
                    message_of(error.what()).ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const LimitError& error) {
    raise("LimitError", error);
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const Error& error) {
    raise("Error", error);
  } catch (const std::filesystem::filesystem_error& error) {
    raise("InputError", error);
  }
}

py::object number_of(const std::optional<Number>& number) {
  if (!number) return py::none();
  if (number->decimals() == 0) return py::int_(number->digits());
  const std::string text = number->to_string();
  if (text.find_first_of(".eE") == std::string::npos) return py::int_(py::str(text));
  return py::float_(number->to_double());
}

py::dict report_of(const Solution& solution) {
  const Result<Choice>& result = solution.result();
  const auto total = [&](Number Totals::*field) {
    return result ? number_of((*result).*field) : py::none();
  };
  py::list frontier;
  for (const Totals& point : result.frontier)
    frontier.append(py::make_tuple(number_of(point.weight), number_of(point.profit)));
  const Stats& stats = result.stats;
  py::dict techniques;
  for (const auto& [name, uses] : stats.techniques()) techniques[py::cast(name)] = uses;
  return py::dict(
      "status"_a = name_of(result.status), "profit"_a = total(&Totals::profit),
      "weight"_a = total(&Totals::weight), "bound"_a = number_of(result.bound),
      "objective"_a = number_of(result.objective), "capacity"_a = number_of(solution.capacity()),
      "least_capacity"_a = number_of(result.least_capacity),
      "limit"_a = result.limit == Limit::none ? py::none() : py::cast(name_of(result.limit)),
      "frontier"_a = frontier, "table_of"_a = solution.table_of(),
      "stats"_a =
          py::dict("method"_a = stats.method, "index"_a = stats.index, "kernel"_a = stats.kernel,
                   "passes"_a = stats.passes, "cells"_a = stats.cells, "pairs"_a = stats.pairs,
                   "techniques"_a = techniques, "seconds"_a = stats.seconds));
}

/// The ids as they were given. `given(column)` is a column's list or Cells.
class GivenIds {
 public:
  GivenIds(const Solution& solution, const py::function& given)
      : solution_(solution), given_(given) {}

  py::object operator[](Vertex vertex) {
    const auto place = solution_.place_of_id(vertex);
    if (!place) return py::cast(solution_.id(vertex));
    py::object& values = columns_[place->column];
    if (!values) values = given_(place->column);
    if (PyList_Check(values.ptr())) return py::reinterpret_borrow<py::list>(values)[place->row];
    if (values.ptr() != cells_owner_) cells_ = values.cast<const Cells*>();
    cells_owner_ = values.ptr();
    return (*cells_)[place->row];
  }

 private:
  const Solution& solution_;
  const py::function& given_;
  std::map<std::size_t, py::object> columns_;
  const Cells* cells_ = nullptr;  // the last, as a cast takes longer than a cell
  PyObject* cells_owner_ = nullptr;
};

py::list chosen_of(const Solution& solution, const py::function& given) {
  GivenIds ids(solution, given);
  py::list sets;
  for (std::size_t set = 0; solution.result() && set < solution.result()->sets.size(); ++set) {
    py::list members;
    for (const Vertex vertex : solution.result()->sets[set]) members.append(ids[vertex]);
    sets.append(members);
  }
  return sets;
}

py::dict use_of(const LimitUse& use, GivenIds& ids) {
  return py::dict("line"_a = use.line,
                  "group"_a = use.vertex ? ids[*use.vertex] : py::cast(use.group),
                  "left"_a = number_of(use.left), "right"_a = number_of(use.right));
}

py::list limits_of(const Solution& solution, const py::function& given) {
  GivenIds ids(solution, given);
  py::list limits;
  for (const LimitUse& use : solution.result().limits) limits.append(use_of(use, ids));
  return limits;
}

py::list misses_of(const Solution& solution, const py::function& given) {
  GivenIds ids(solution, given);
  py::list misses;
  for (const Miss& miss : solution.result().missed)
    misses.append(
        py::dict(**use_of(miss, ids), "alone"_a = miss.is_alone, "proved"_a = miss.is_proven));
  return misses;
}

/// For each set: the id, whether it is proven, and the least and the most of each loss.
py::list losses_of(const Solution& solution, const py::function& given) {
  GivenIds ids(solution, given);
  py::list sets;
  for (const std::vector<Loss>& losses : solution.result().importance) {
    py::list members;
    for (const auto& [vertex, is_proven, at_least, at_most] : losses)
      members.append(
          py::make_tuple(ids[vertex], is_proven, number_of(at_least), number_of(at_most)));
    sets.append(members);
  }
  return sets;
}

template <class ValueOf>
py::list by_vertex(std::size_t count, ValueOf value_of) {
  py::list list;
  for (std::size_t v = 0; v < count; ++v) list.append(value_of(static_cast<Vertex>(v)));
  return list;
}

// A Solution is for one thread at a time, so its methods keep the GIL.
void bind_solution(py::module_& module) {
  py::class_<Solution>(module, "Solution")
      .def("report", &report_of)
      .def("chosen", &chosen_of)
      .def("limits", &limits_of)
      .def("misses", &misses_of)
      .def("losses", &losses_of)
      .def("ids",
           [](const Solution& self, const py::function& given) {
             GivenIds ids(self, given);
             return by_vertex(self.tree().size(), [&](Vertex v) { return ids[v]; });
           })
      .def("rows",
           [](const Solution& self) {
             return by_vertex(self.tree().size(), [&](Vertex v) { return self.row(v); });
           })
      .def("id_column", &Solution::id_column)
      .def("to_bytes", [](const Solution& self) { return py::bytes(self.to_bytes()); })
      .def("each",
           [](const Solution& self) {
             const auto& each = self.result().each;
             return by_vertex(each.size(), [&](Vertex v) { return number_of(each[v]); });
           })
      .def("table",
           [](const Solution& self) {
             py::dict table;
             for (const auto& [header, cells] : self.table().columns)
               table[py::str(header)] = list_of(cells);
             return table;
           })
      .def("warnings", [](const Solution& self) { return messages_of(self.warnings()); })
      .def("reason", [](const Solution& self) { return message_of(self.reason()); })
      .def("keeps_cells", &Solution::keeps_cells)
      .def("plans", &Solution::plans)
      .def("has_budgets", &Solution::has_budgets)
      .def("summary", &Solution::summary)
      .def("json", &Solution::json)
      .def("picture", &Solution::picture)
      .def("save", &Solution::save);
}

/// Stops the work of all threads but the main one, when Python exits.
StopSource& exiting() {
  static StopSource source;
  return source;
}

void check_signals() {
  const py::gil_scoped_acquire gil;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

/// The profit, the bound, the gap and the seconds. pybind11 takes the GIL to call, copy and free
/// it.
using Watch = std::function<void(std::optional<double>, std::optional<double>,
                                 std::optional<double>, double)>;

using Budgets = std::vector<std::variant<double, std::string>>;

// A solve works on copies of its frame and its query, which share their Cells with Python's. So
// whatever it drops while it has no GIL is never the last owner.
Query query_of(Words flags, const Budgets& budgets, const Frame* attributes, bool is_main_thread,
               Watch watch) {
  Query query{.flags = std::move(flags)};
  for (const auto& budget : budgets) {
    const auto* const text = std::get_if<std::string>(&budget);
    const auto number = text != nullptr ? Number::parse(*text)
                                        : detail::without_float_noise(std::get<double>(budget));
    if (!number) throw InputError("--budgets: '" + *text + "' is not a number");
    query.budgets.push_back(*number);
  }
  if (attributes != nullptr) query.attributes = *attributes;
  if (is_main_thread) {
    query.poll = check_signals;
  } else {
    query.options.stop = exiting().get_token();
  }
  if (watch) {
    query.watch = [watch = std::move(watch)](const Standing& standing) {
      const auto double_of = [](const std::optional<Number>& number) {
        return number ? std::optional(number->to_double()) : std::nullopt;
      };
      watch(double_of(standing.profit), double_of(standing.bound), standing.gap(),
            standing.seconds);
    };
  }
  return query;
}

Model built(const std::optional<std::string>& text, const Path& file, const Words& params,
            const std::vector<Path>& folders, std::optional<int> max_states, bool is_main_thread) {
  const CompileOptions options{params, folders, max_states};
  Model model = text ? Model::compile(*text, options, file) : Model::load(file, options);
  model.build([&] {
    if (is_main_thread) return check_signals();
    if (exiting().stop_requested()) throw LimitError("Python is exiting");
  });
  return model;
}

void bind_model(py::module_& module) {
  py::class_<Cells>(module, "Cells").def("tolist", [](const Cells& self) {
    py::list values;
    for (std::size_t row = 0; row < self.source->size(); ++row) values.append(self[row]);
    return values;
  });
  module.def("arrow_columns", &arrow_columns);
  module.def("array_cells", &array_cells);
  module.def("list_cells", &list_cells);
  py::class_<Frame>(module, "Frame")
      .def(py::init([](std::string name, std::optional<std::size_t> index) {
        return Frame{.columns = {}, .name = std::move(name), .index = index};
      }))
      .def("add", [](Frame& self, std::string header, const Cells& cells) {
        self.columns.push_back({std::move(header), {}});
        self.sources.push_back(cells.source);
      });
  module.def("stop_other_threads", [] { exiting().request_stop(); });
  py::class_<Query>(module, "Query").def(py::init(&query_of));
  py::enum_<ExplainAs>(module, "ExplainAs")
      .value("text", ExplainAs::text)
      .value("json", ExplainAs::json)
      .value("dot", ExplainAs::dot);
  module.def("edges_from_parents", &detail::edges_from_parents);
  module.def("build", &built, WithoutGil());
  py::class_<Model>(module, "Model")
      .def("warnings", [](const Model& self) { return messages_of(self.warnings()); })
      .def("sets", &Model::sets)
      .def("text", [](const Model& self) { return py::bytes(self.text()); })
      .def("solve", &Model::solve, WithoutGil())
      .def("restore", &Model::restore)
      .def("solve_file", &Model::solve_file, WithoutGil())
      .def("solve_all", &Model::solve_all, WithoutGil())
      .def("explain", &Model::explain, WithoutGil())
      .def(
          "emit",
          [](const Model& self, std::string header, std::string name_space, bool main) {
            Emitted code = self.emit({std::move(header), std::move(name_space), main});
            return std::pair(std::move(code.header), std::move(code.source));
          },
          WithoutGil());
}

}  // namespace
}  // namespace tka::python

PYBIND11_MODULE(_core, module) {
  pybind11::register_local_exception_translator(&tka::python::translate);
  tka::python::bind_solution(module);
  tka::python::bind_model(module);
}
