#include "facade/saved_solution.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "core/control/techniques.hpp"

namespace nlohmann {

template <class Value>
struct adl_serializer<std::optional<Value>> {
  static void to_json(json& out, const std::optional<Value>& value) {
    out = value ? json(*value) : json();
  }
  static void from_json(const json& in, std::optional<Value>& value) {
    value = in.is_null() ? std::nullopt : std::optional(in.get<Value>());
  }
};

}  // namespace nlohmann

namespace tka {

void to_json(nlohmann::json& out, const Number& number) { out = number.to_string(); }
void from_json(const nlohmann::json& in, Number& number) {
  const std::optional<Number> parsed = Number::parse(in.get<std::string>());
  if (!parsed) throw InputError("the saved answer is damaged");
  number = *parsed;
}

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Totals, weight, profit)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(LimitUse, line, group, subtree, left, relation, right, vertex)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Miss, line, group, subtree, left, relation, right, vertex,
                                   is_alone, is_proven)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Loss, vertex, is_proven, at_least, at_most)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Stats, method, index, kernel, passes, cells, pairs, seconds,
                                   threads)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Report, status, bound, least_capacity, never_holds, frontier,
                                   each, limit, limit_reason, stats, objective, limits, shares,
                                   centres, importance, missed)

namespace formats {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(NumberFormat, built_in, code)
}

namespace detail {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Choice, weight, profit, sets)

namespace {

using Json = nlohmann::json;
using formats::Sheet;
using formats::TreeTable;

constexpr int saved_version = 1;

void require(bool holds) {
  if (!holds) throw InputError("the saved answer is damaged, or its model has changed since");
}

Json json_of(const Sheet& sheet) {
  Json columns = Json::array();
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    Json cells = Json::array();
    Json types = Json::array();  // each with the row from which it holds
    formats::CellType last;
    for (std::size_t row = 0; row < sheet.rows(); ++row) {
      cells.push_back(sheet.cell(row, column));
      const formats::CellType type = sheet.type(row, column);
      if (type.kind != last.kind || type.format != last.format)
        types.push_back({row, type.kind, type.format});
      last = type;
    }
    columns.push_back({{"header", sheet.header(column)},
                       {"cells", std::move(cells)},
                       {"types", std::move(types)}});
  }
  Json lines = Json::array();
  for (std::size_t row = 0; row < sheet.rows(); ++row) lines.push_back(sheet.line(row));
  return {{"file", sheet.file()},
          {"lines", std::move(lines)},
          {"columns", std::move(columns)},
          {"is_grid", sheet.is_grid},
          {"delimiter", sheet.delimiter},
          {"formats", sheet.formats},
          {"counts_from_1904", sheet.counts_from_1904}};
}

Sheet saved_sheet(const Json& in) {
  Sheet sheet(in.at("file").get<std::string>());
  in.at("is_grid").get_to(sheet.is_grid);
  in.at("delimiter").get_to(sheet.delimiter);
  in.at("formats").get_to(sheet.formats);
  in.at("counts_from_1904").get_to(sheet.counts_from_1904);
  for (const Json& line : in.at("lines")) sheet.add_row(line.get<std::uint32_t>());
  for (const Json& own : in.at("columns")) {
    const std::size_t column = sheet.add_column(own.at("header").get<std::string>());
    const Json& cells = own.at("cells");
    const Json& types = own.at("types");
    formats::CellType type;
    for (std::size_t row = 0, run = 0; row < sheet.rows(); ++row) {
      if (run < types.size() && types.at(run).at(0) == row) {
        types[run].at(1).get_to(type.kind);
        types[run++].at(2).get_to(type.format);
      }
      require(type.format < sheet.formats.size());
      sheet.set(row, column, cells.at(row).get_ref<const std::string&>());
      sheet.set_type(row, column, type);
    }
  }
  return sheet;
}

Json json_of(const TreeTable& table) {
  const std::span<const Vertex> parents = table.tree.parents();
  return {{"sheet", json_of(table.sheet)},
          {"id_column", table.id_column},
          {"parent_column", table.parent_column},
          {"parents", std::vector(parents.begin(), parents.end())},
          {"format", table.format},
          {"decimal", table.decimal},
          {"attributes", table.attributes ? json_of(*table.attributes) : Json()},
          {"attribute_rows", table.attribute_rows},
          {"attribute_key_column", table.attribute_key_column},
          {"byte_order_mark", table.byte_order_mark},
          {"turned_lines", table.turned_lines}};
}

TreeTable saved_table(const Json& in) {
  TreeTable table{.sheet = saved_sheet(in.at("sheet")),
                  .tree = Tree(in.at("parents").get<std::vector<Vertex>>())};
  in.at("id_column").get_to(table.id_column);
  in.at("parent_column").get_to(table.parent_column);
  in.at("format").get_to(table.format);
  in.at("decimal").get_to(table.decimal);
  in.at("attribute_rows").get_to(table.attribute_rows);
  in.at("attribute_key_column").get_to(table.attribute_key_column);
  in.at("byte_order_mark").get_to(table.byte_order_mark);
  in.at("turned_lines").get_to(table.turned_lines);
  if (!in.at("attributes").is_null()) {
    table.attributes = std::make_shared<const Sheet>(saved_sheet(in.at("attributes")));
    require(table.attribute_rows.size() == table.size());
  }
  require(table.size() == table.sheet.rows() && table.id_column < table.sheet.columns());
  return table;
}

/// Techniques go by name, since their numbers change between releases.
Json json_of(const Result<Choice>& result) {
  Json techniques = Json::object();
  for (const auto& [name, uses] : result.stats.techniques()) techniques[std::string(name)] = uses;
  return {{"report", static_cast<const Report&>(result)},
          {"answer", result.answer},
          {"techniques", techniques}};
}

Result<Choice> saved_result(const Json& in, const Program& program, std::size_t vertices) {
  Result<Choice> result;
  in.at("report").get_to(static_cast<Report&>(result));
  in.at("answer").get_to(result.answer);
  for (std::size_t i = 0; i < technique_names.size(); ++i) {
    result.stats.technique_counters.at(i) =
        in.at("techniques").value(std::string(technique_names.at(i)), 0U);
  }
  if (!result || result->sets.empty()) return result;
  require(result->sets.size() == program.signature.sets.size());
  for (const std::vector<Vertex>& members : result->sets)
    require(std::ranges::all_of(members,
                                [&](Vertex v) { return v >= 0 && std::cmp_less(v, vertices); }));
  return result;
}

}  // namespace

std::string saved_bytes(SolvedTree& solved, std::optional<std::size_t> plan) {
  Json results = Json::array();
  for (const Result<Choice>& result : solved.results) results.push_back(json_of(result));
  const Json all{{"version", saved_version},          {"table", json_of(solved.whole_table())},
                 {"results", std::move(results)},     {"plan", plan},
                 {"tree", solved.request.input.tree}, {"warnings", solved.warnings},
                 {"given_rows", solved.given_rows},   {"given_columns", solved.given_columns}};
  // Only the name of a file can fail to be UTF-8.
  return all.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Restored restored_from(std::string_view bytes,
                       const std::shared_ptr<const Compilation>& compilation,
                       command::SolveRequest request) try {
  const Json in = Json::parse(bytes);
  if (in.at("version") > saved_version)
    throw InputError("the answer was saved by a later release of tkac; upgrade to read it");
  const Program& program = compilation->program(request.options.method);
  in.at("tree").get_to(request.input.tree);
  command::Instance instance = instance_of(saved_table(in.at("table")), request.input, program);
  command::Results results;
  for (const Json& result : in.at("results"))
    results.push_back(saved_result(result, program, instance.table.size()));
  const auto plan = in.at("plan").get<std::optional<std::size_t>>();
  const auto given_columns = in.at("given_columns").get<std::size_t>();
  require(plan.value_or(0) < results.size() && given_columns <= instance.table.sheet.columns() &&
          (request.plans || results.size() == std::max<std::size_t>(request.budgets.size(), 1)));
  return {std::make_shared<SolvedTree>(
              SolvedTree{compilation, std::move(request), std::move(instance), std::move(results),
                         in.at("warnings").get<formats::Warnings>(),
                         in.at("given_rows").get<std::size_t>(), given_columns}),
          plan};
} catch (const Json::exception&) {
  throw InputError("the saved answer is damaged");
}

}  // namespace detail
}  // namespace tka
