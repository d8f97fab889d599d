#include "solution.hpp"

#include <map>
#include <variant>

#include "binding.hpp"
#include "cells.hpp"
#include "tka/compiler.hpp"

namespace tka::python {
namespace {

Object report_of(const Solution& solution) {
  const Result<Choice>& result = solution.result();
  const Stats& stats = result.stats;
  Dict techniques;
  for (const auto& [name, uses] : stats.techniques()) techniques.add(name, uses);
  Dict work;
  work.add("method", stats.method)
      .add("index", stats.index)
      .add("kernel", stats.kernel)
      .add("passes", stats.passes)
      .add("cells", stats.cells)
      .add("pairs", stats.pairs)
      .add("techniques", techniques.object)
      .add("seconds", stats.seconds);
  const auto point = [&](std::size_t i) {
    return tuple_of(result.frontier[i].weight, result.frontier[i].profit);
  };
  return Dict()
      .add("status", name_of(result.status))
      .add("profit", result ? object_of(result->profit) : Object::none())
      .add("weight", result ? object_of(result->weight) : Object::none())
      .add("bound", result.bound)
      .add("objective", result.objective)
      .add("capacity", solution.capacity())
      .add("least_capacity", result.least_capacity)
      .add("limit", result.limit == Limit::none ? Object::none() : object_of(name_of(result.limit)))
      .add("frontier", list_of(result.frontier.size(), point))
      .add("table_of", solution.table_of())
      .add("stats", work.object)
      .object;
}

/// The ids as they were given. `given(column)` is a column's list or Cells.
class GivenIds {
 public:
  GivenIds(const Solution& solution, const Object& given) : solution_(solution), given_(given) {}

  Object operator[](Vertex vertex) {
    const auto place = solution_.place_of_id(vertex);
    if (!place) return object_of(solution_.id(vertex));
    Object& values = columns_[place->column];
    if (values.get() == nullptr) values = given_(object_of(place->column));
    return PyList_Check(values.get()) ? values[place->row]
                                      : Box<Cells>::in(values.get())[place->row];
  }

 private:
  const Solution& solution_;
  const Object& given_;
  std::map<std::size_t, Object> columns_;
};

template <class Items, class Convert>
Object mapped(const Items& items, Convert convert) {
  return list_of(items.size(), [&](std::size_t i) { return convert(items[i]); });
}

Object chosen_of(const Solution& solution, GivenIds ids) {
  if (!solution.result()) return Object::steal(PyList_New(0));
  return mapped(solution.result()->sets, [&](const std::vector<Vertex>& members) {
    return mapped(members, [&](Vertex vertex) { return ids[vertex]; });
  });
}

Dict use_of(const LimitUse& use, GivenIds& ids) {
  return Dict()
      .add("line", use.line)
      .add("group", use.vertex ? ids[*use.vertex] : object_of(use.group))
      .add("left", use.left)
      .add("right", use.right);
}

Object limits_of(const Solution& solution, GivenIds ids) {
  return mapped(solution.result().limits,
                [&](const LimitUse& use) { return use_of(use, ids).object; });
}

Object misses_of(const Solution& solution, GivenIds ids) {
  return mapped(solution.result().missed, [&](const Miss& miss) {
    return use_of(miss, ids).add("alone", miss.is_alone).add("proved", miss.is_proven).object;
  });
}

/// For each set: the id, whether it is proven, and the least and the most of each loss.
Object losses_of(const Solution& solution, GivenIds ids) {
  return mapped(solution.result().importance, [&](const std::vector<Loss>& losses) {
    return mapped(losses, [&](const Loss& loss) {
      return tuple_of(ids[loss.vertex], loss.is_proven, loss.at_least, loss.at_most);
    });
  });
}

Object ids_of(const Solution& solution, GivenIds ids) {
  return list_of(solution.tree().size(),
                 [&](std::size_t v) { return ids[static_cast<Vertex>(v)]; });
}

Object rows_of(const Solution& solution) {
  return list_of(solution.tree().size(),
                 [&](std::size_t v) { return solution.row(static_cast<Vertex>(v)); });
}

/// Missing texts and flags are None.
Object table_of(const Solution& solution) {
  Dict table;
  for (const auto& [header, cells] : solution.table().columns) {
    if (const auto* const texts = std::get_if<Frame::Strings>(&cells)) {
      table.add(header, mapped(*texts, [](const std::string& text) {
                  return text.empty() ? Object::none() : object_of(text);
                }));
    } else {
      table.add(header, std::visit([](const auto& own) { return object_of(own); }, cells));
    }
  }
  return table.object;
}

template <Object listing(const Solution&, GivenIds)>
PyMethodDef with_ids(const char* name) {
  return bound(name, [](const Solution& self, const Object& given) {
    return listing(self, {self, given});
  });
}

}  // namespace

// A Solution is for one thread at a time, so its methods keep the GIL.
void add_solution_class(const Object& module) {
  using Self = const Solution&;
  add_class<Solution>(
      module, "tkac._core.Solution",
      {with_ids<chosen_of>("chosen"),
       with_ids<limits_of>("limits"),
       with_ids<misses_of>("misses"),
       with_ids<losses_of>("losses"),
       with_ids<ids_of>("ids"),
       bound("report", [](Self self) { return report_of(self); }),
       bound("rows", [](Self self) { return rows_of(self); }),
       bound("table", [](Self self) { return table_of(self); }),
       bound("id_column", [](Self self) { return self.id_column(); }),
       bound("to_bytes", [](Self self) { return Object::bytes(self.to_bytes()); }),
       bound("each", [](Self self) { return object_of(self.result().each); }),
       bound("warnings", [](Self self) { return self.warnings(); }),
       bound("reason", [](Self self) { return self.reason(); }),
       bound("keeps_cells", [](Self self) { return self.keeps_cells(); }),
       bound("plans", [](Self self) { return self.plans(); }),
       bound("has_budgets", [](Self self) { return self.has_budgets(); }),
       bound("summary", [](Self self, std::size_t width) { return self.summary(width); }),
       bound("json", [](Self self) { return self.json(); }),
       bound("picture", [](Self self, const std::string& format) { return self.picture(format); }),
       bound("save", [](Self self, const std::filesystem::path& file) { self.save(file); })});
}

}  // namespace tka::python
