#include "command/result_files.hpp"

#include <fmt/format.h>

#include "command/instance.hpp"
#include "command/output_files.hpp"
#include "formats/text.hpp"

namespace tka::command {
namespace {

using std::filesystem::path;

bool has_extension(const path& file, std::string_view extension) {
  return formats::same_word(file.extension().string(), extension);
}

void check_table_request(const path& table, const Options& options) {
  if (table.has_extension() && !has_extension(table, ".csv") && !has_extension(table, ".xlsx")) {
    throw InputError(
        fmt::format("--output {}: the table's name should end in .csv or .xlsx", table.string()));
  }
  if (options.frontier && options.each != Each::none) {
    throw InputError("--output holds one table: that of --frontier or that of --each");
  }
  if (options.value_only && table_of(options) == TableOf::input) {
    throw InputError("--output lists the chosen sets, which --value-only leaves out");
  }
}

/// plan.svg becomes plan-2.svg.
path numbered(const path& file, std::size_t number) {
  return file.parent_path() /
         fmt::format("{}-{}{}", file.stem().string(), number, file.extension().string());
}

/// Input cells keep their spelling, so decimal commas keep their semicolons.
std::unique_ptr<formats::FileWriter> writer_for(const formats::TreeTable& input,
                                                const SolveRequest& request) {
  const bool has_input = table_of(request.options) == TableOf::input;
  const bool has_semicolons = has_input && input.sheet.delimiter == ';';
  if (!has_extension(*request.output, ".xlsx"))
    return formats::csv_writer(has_semicolons ? ';' : ',', input.byte_order_mark);
  return formats::workbook_writer(input.has_decimal_points());
}

std::string table_bytes(std::span<const formats::Solved> trees, const detail::Signature& signature,
                        const SolveRequest& request) {
  const auto out = writer_for(*trees[0].table, request);
  write_table(trees, signature, request, *out);
  return out->finish();
}

}  // namespace

TableOf table_of(const Options& options) {
  if (options.frontier) return TableOf::frontier;
  return options.each == Each::none ? TableOf::input : TableOf::each;
}

void write_table(std::span<const formats::Solved> trees, const detail::Signature& signature,
                 const SolveRequest& request, formats::TableWriter& out) {
  if (!request.budgets.empty()) return write_budgets(trees, signature, request.budgets, out);
  if (request.plans) return write_plans(trees, signature, out);
  switch (table_of(request.options)) {
    case TableOf::input:
      return write_sets(trees, signature, out);
    case TableOf::frontier:
      return write_frontier(trees, out);
    case TableOf::each:
      return write_each(trees, out);
  }
}

std::string picture_of(const formats::Solved& tree, const detail::Signature& signature,
                       const SolveRequest& request, pictures::Kind kind) {
  return draw(
      {*tree.table, signature, tree.results[request.main_result()], request.last_capacity(),
       request.budgets, request.plans ? tree.results : tree.results.first(request.budgets.size())},
      kind);
}

ResultFiles::ResultFiles(const SolveRequest& request, std::size_t trees,
                         std::span<const path> sources)
    : request_(request) {
  const std::vector<path> inputs = input_files(request.input, sources);
  if (request.output) {
    check_table_request(*request.output, request.options);
    check_output(*request.output, inputs);
  }
  if (request.draw) {
    pictures::kind_of(*request.draw);
    for (std::size_t tree = 1; tree <= trees; ++tree) {
      pictures_.push_back(trees == 1 ? path(*request.draw) : numbered(*request.draw, tree));
      check_output(pictures_.back(), inputs);
    }
  }
}

void ResultFiles::write(std::span<const formats::Solved> trees,
                        const detail::Signature& signature) const {
  std::vector<OutputFile> files;
  if (request_.output) {
    files.push_back({*request_.output, table_bytes(trees, signature, request_)});
  }
  for (std::size_t tree = 0; tree < pictures_.size(); ++tree) {
    files.push_back({pictures_[tree], picture_of(trees[tree], signature, request_,
                                                 pictures::kind_of(pictures_[tree].string()))});
  }
  write_files(files);
}

}  // namespace tka::command
