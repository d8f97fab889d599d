// The entry points of the package: tka/compiler.hpp as plain lists. The R code gives the interface.

#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cpp11/declarations.hpp>
#include <cpp11/function.hpp>
#include <limits>
#include <memory>
#include <utility>

#include "values.h"

namespace tka::r {
namespace {

using namespace cpp11::literals;
using List = cpp11::writable::list;
using Handle = cpp11::external_pointer<Model>;

constexpr double not_available = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t summary_width = 80;

double double_of(const std::optional<Number>& number) {
  return number ? number->to_double() : not_available;
}
cpp11::sexp number_of(const std::optional<Number>& number) {
  return vector_of(Frame::Doubles{double_of(number)});
}
cpp11::sexp text_of(std::string_view text) { return vector_of(Frame::Strings{std::string(text)}); }

template <class Items, class CellOf>
auto mapped(const Items& items, CellOf cell_of) {
  std::vector<decltype(cell_of(*items.begin()))> cells;
  cells.reserve(items.size());
  for (const auto& item : items) cells.push_back(cell_of(item));
  return cells;
}

/// R counts from 1.
template <class Index>
double position_of(const std::optional<Index>& index) {
  return index ? static_cast<double>(*index) + 1 : not_available;
}
double position_of_vertex(Vertex vertex) { return vertex < 0 ? not_available : vertex + 1.0; }

template <class Uses>
Frame frame_of_uses(const Uses& uses, const Solution& solution) {
  using Use = const LimitUse&;
  const auto group_of = [&](Use use) {
    return use.vertex ? std::string(solution.id(*use.vertex)) : use.group.value_or("");
  };
  return {{{"line", mapped(uses, [](Use use) { return static_cast<double>(use.line); })},
           {"group", mapped(uses, group_of)},
           {"left", mapped(uses, [](Use use) { return use.left.to_double(); })},
           {"right", mapped(uses, [](Use use) { return use.right.to_double(); })}}};
}

cpp11::sexp misses_of(const Solution& solution) {
  const std::vector<Miss>& misses = solution.result().missed;
  Frame frame = frame_of_uses(misses, solution);
  frame.columns.push_back(
      {"alone", mapped(misses, [](const Miss& own) { return own.is_alone ? 1.0 : 0.0; })});
  frame.columns.push_back(
      {"proved", mapped(misses, [](const Miss& own) { return own.is_proven ? 1.0 : 0.0; })});
  return list_of(frame);
}

cpp11::sexp losses_of(const Report& result) {
  Frame::Doubles sets;
  std::vector<Loss> all;
  for (std::size_t set = 0; set < result.importance.size(); ++set) {
    all.insert(all.end(), result.importance[set].begin(), result.importance[set].end());
    sets.resize(all.size(), static_cast<double>(set) + 1);
  }
  return list_of(
      {{{"set", std::move(sets)},
        {"id", mapped(all, [](const Loss& own) { return position_of_vertex(own.vertex); })},
        {"proved", mapped(all, [](const Loss& own) { return own.is_proven ? 1.0 : 0.0; })},
        {"at_least", mapped(all, [](const Loss& own) { return double_of(own.at_least); })},
        {"at_most", mapped(all, [](const Loss& own) { return double_of(own.at_most); })}}});
}

List techniques_of(const Stats& stats) {
  List techniques(R_xlen_t{0});
  for (const auto& [name, uses] : stats.techniques()) {
    const std::string key(name);
    techniques.push_back(cpp11::named_arg(key.c_str()) = static_cast<double>(uses));
  }
  return techniques;
}

List report_of(const Solution& solution) {
  const Result<Choice>& result = solution.result();
  List sets(R_xlen_t{0});
  for (std::size_t set = 0; result && set < result->sets.size(); ++set)
    sets.push_back(vector_of(mapped(result->sets[set], position_of_vertex)));
  const auto curve = [&](Number Totals::*field) {
    return mapped(result.frontier, [&](const Totals& point) { return (point.*field).to_double(); });
  };
  const Stats& stats = result.stats;
  return List({
      "status"_nm = text_of(name_of(result.status)),
      "profit"_nm = number_of(result ? std::optional(result->profit) : std::nullopt),
      "weight"_nm = number_of(result ? std::optional(result->weight) : std::nullopt),
      "bound"_nm = number_of(result.bound),
      "objective"_nm = number_of(result.objective),
      "capacity"_nm = number_of(solution.capacity()),
      "least_capacity"_nm = number_of(result.least_capacity),
      "limit"_nm = text_of(result.limit == Limit::none ? "" : name_of(result.limit)),
      "chosen"_nm = sets,
      "limits"_nm = list_of(frame_of_uses(result.limits, solution)),
      "missed"_nm = misses_of(solution),
      "importance"_nm = losses_of(result),
      "frontier"_nm =
          list_of({{{"weight", curve(&Totals::weight)}, {"profit", curve(&Totals::profit)}}}),
      "each"_nm = vector_of(mapped(result.each, double_of)),
      "stats"_nm = List({"method"_nm = text_of(stats.method), "index"_nm = text_of(stats.index),
                         "kernel"_nm = text_of(stats.kernel),
                         "passes"_nm = static_cast<double>(stats.passes),
                         "cells"_nm = static_cast<double>(stats.cells),
                         "pairs"_nm = static_cast<double>(stats.pairs),
                         "techniques"_nm = techniques_of(stats), "seconds"_nm = stats.seconds}),
  });
}

/// By vertex: its parent, its row, and the cell that holds its id. Unless that is in its own row
/// and the column of ids, also the id as text.
cpp11::sexp vertices_of(const Solution& solution) {
  Frame::Doubles rows;
  Frame::Doubles id_columns;
  Frame::Doubles id_rows;
  Frame::Strings ids;
  for (Vertex v = 0; std::cmp_less(v, solution.tree().size()); ++v) {
    const auto place = solution.place_of_id(v);
    rows.push_back(position_of(solution.row(v)));
    id_columns.push_back(position_of(place ? std::optional(place->column) : std::nullopt));
    id_rows.push_back(position_of(place ? std::optional(place->row) : std::nullopt));
    const bool is_own = solution.row(v) && place && place->column == solution.id_column();
    ids.emplace_back(is_own ? "" : solution.id(v));
  }
  return list_of({{{"parent", mapped(solution.tree().parents(), position_of_vertex)},
                   {"row", std::move(rows)},
                   {"id_column", std::move(id_columns)},
                   {"id_row", std::move(id_rows)},
                   {"id", std::move(ids)}}});
}

/// The table leaves out the columns that the caller has: those with a header in `known`.
List answer_of(const Solution& solution, const std::vector<std::string>& known) {
  List plans(R_xlen_t{0});
  for (const Solution& plan : solution.plans()) plans.push_back(report_of(plan));

  const bool keeps_cells = solution.keeps_cells();
  Frame table = solution.table_of() == "input" ? solution.table() : Frame();
  std::erase_if(table.columns, [&](const Frame::Column& column) {
    return keeps_cells && std::ranges::count(known, column.header) > 0;
  });
  return List(
      {"report"_nm = report_of(solution), "plans"_nm = plans, "vertices"_nm = vertices_of(solution),
       "table"_nm = list_of(table), "keeps_cells"_nm = keeps_cells,
       "id_column"_nm = vector_of(Frame::Doubles{position_of(solution.id_column())}),
       "has_budgets"_nm = solution.has_budgets(), "table_of"_nm = text_of(solution.table_of()),
       "summary"_nm = text_of(solution.summary(summary_width)),
       "reason"_nm = text_of(solution.reason()), "warnings"_nm = vector_of(solution.warnings())});
}

SEXP compile(SEXP text, SEXP file, SEXP params, SEXP folders, SEXP max_states) {
  BEGIN_CPP11
  const auto folder_names = strings_of(folders);
  CompileOptions options{strings_of(params), {folder_names.begin(), folder_names.end()}};
  if (max_states != R_NilValue) options.max_states = cpp11::as_cpp<int>(max_states);
  const std::string path = strings_of(file).at(0);
  const Model model = text == R_NilValue ? Model::load(path, options)
                                         : Model::compile(strings_of(text).at(0), options, path);
  model.build([] { cpp11::check_user_interrupt(); });
  return List({"handle"_nm = static_cast<SEXP>(Handle(new Model(model))),
               "text"_nm = text_of(model.text() + '\n'), "sets"_nm = vector_of(model.sets()),
               "warnings"_nm = vector_of(model.warnings())});
  END_CPP11
}

/// A handle does not survive saveRDS, or the way to another process.
SEXP is_alive(SEXP handle) { return Rf_ScalarLogical(R_ExternalPtrAddr(handle) != nullptr); }

SEXP explain(SEXP handle, SEXP form) {
  BEGIN_CPP11
  return text_of(Handle(handle)->explain(static_cast<ExplainAs>(cpp11::as_cpp<int>(form))));
  END_CPP11
}

/// The shortest decimals, which R does not print.
SEXP spell(SEXP numbers) {
  BEGIN_CPP11
  return vector_of(mapped(cpp11::as_cpp<Frame::Doubles>(numbers),
                          [](double number) { return Number(number).to_string(); }));
  END_CPP11
}

// bit64 keeps each integer in the bits of a double, and the least of all for NA.
constexpr std::int64_t missing_integer64 = std::numeric_limits<std::int64_t>::min();

SEXP spell_integer64(SEXP numbers) {
  BEGIN_CPP11
  return vector_of(mapped(cpp11::as_cpp<Frame::Doubles>(numbers), [](double bits) {
    const auto integer = std::bit_cast<std::int64_t>(bits);
    return integer == missing_integer64 ? "" : std::to_string(integer);
  }));
  END_CPP11
}

SEXP read_integer64(SEXP texts) {
  BEGIN_CPP11
  return cpp11::as_sexp(mapped(strings_of(texts), [](const std::string& text) {
    const std::optional<Number> number = Number::parse(text);
    return std::bit_cast<double>(number && number->decimals() == 0 ? number->digits()
                                                                   : missing_integer64);
  }));
  END_CPP11
}

/// `tree` is a path or a list of columns, and `source` says which: file, files, frame or phylo.
SEXP solve(SEXP handle, SEXP tree, SEXP source, SEXP attributes, SEXP flags, SEXP budgets,
           SEXP progress) {
  BEGIN_CPP11
  const Model& model = *Handle(handle);
  Query query{.flags = strings_of(flags), .poll = [] { cpp11::check_user_interrupt(); }};
  for (const double budget : cpp11::doubles(budgets))
    query.budgets.push_back(detail::without_float_noise(budget));
  if (progress != R_NilValue) {
    query.watch = [function = cpp11::function(progress)](const Standing& standing) {
      function(
          List({"profit"_nm = number_of(standing.profit), "bound"_nm = number_of(standing.bound),
                "gap"_nm = vector_of(Frame::Doubles{standing.gap().value_or(not_available)}),
                "seconds"_nm = standing.seconds}));
    };
  }
  if (attributes != R_NilValue) query.attributes = frame_of(attributes, "<attributes>");

  const std::string kind = strings_of(source).at(0);
  std::vector<Solution> solutions;
  std::vector<std::string> known;
  if (kind == "files") {
    solutions = model.solve_all(strings_of(tree).at(0), std::move(query));
  } else if (kind == "file") {
    solutions.push_back(model.solve_file(strings_of(tree).at(0), std::move(query)));
  } else {
    Frame frame = frame_of(tree, '<' + kind + '>');
    frame.is_phylogeny = kind == "phylo";
    known = mapped(frame.columns, [](const Frame::Column& column) { return column.header; });
    solutions.push_back(model.solve(std::move(frame), std::move(query)));
  }
  List answers;
  for (const Solution& solution : solutions) answers.push_back(answer_of(solution, known));
  return answers;
  END_CPP11
}

template <class... Arguments>
R_CallMethodDef entry(const char* name, SEXP (*function)(Arguments...)) {
  // By way of the one type that a function pointer may become with no warning.
  const auto erased = reinterpret_cast<void (*)()>(function);
  return {name, reinterpret_cast<DL_FUNC>(erased), sizeof...(Arguments)};
}

}  // namespace
}  // namespace tka::r

extern "C" attribute_visible void R_init_tkac(DllInfo* library) {
  using namespace tka::r;
  static const std::array entries{entry("C_compile", &compile),
                                  entry("C_is_alive", &is_alive),
                                  entry("C_explain", &explain),
                                  entry("C_spell", &spell),
                                  entry("C_spell_integer64", &spell_integer64),
                                  entry("C_read_integer64", &read_integer64),
                                  entry("C_solve", &solve),
                                  R_CallMethodDef{}};
  R_registerRoutines(library, nullptr, entries.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
}
