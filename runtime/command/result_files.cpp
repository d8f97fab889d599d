#include "command/result_files.hpp"

#include <fmt/format.h>

#include "command/instance.hpp"
#include "command/output_files.hpp"
#include "formats/text.hpp"
#include "pictures/pictures.hpp"

namespace tka::command {
namespace {

using std::filesystem::path;

void check_table_request(const path& table, const Options& options) {
  if (table.has_extension() && !formats::same_word(table.extension().native(), ".csv")) {
    throw InputError(fmt::format("--output {}: the table is CSV, so its name should end in .csv",
                                 table.string()));
  }
  const bool each = options.each != Each::none;
  if (options.frontier && each) {
    throw InputError("--output holds one table: that of --frontier or that of --each");
  }
  if (options.value_only && !options.frontier && !each) {
    throw InputError("--output lists the chosen sets, which --value-only leaves out");
  }
}

/// plan.svg becomes plan-2.svg.
path numbered(const path& file, std::size_t number) {
  return file.parent_path() /
         fmt::format("{}-{}{}", file.stem().string(), number, file.extension().string());
}

std::string table_text(std::span<const formats::Solved> trees, const detail::Signature& signature,
                       const SolveRequest& request) {
  const Options& options = request.options;
  if (!request.budgets.empty()) return formats::budgets_csv(trees, signature, request.budgets);
  if (options.frontier) return formats::frontier_csv(trees);
  if (options.each != Each::none) return formats::each_csv(trees);
  return formats::sets_csv(trees, signature);
}

}  // namespace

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
    files.push_back({*request_.output, table_text(trees, signature, request_)});
  }
  for (std::size_t tree = 0; tree < pictures_.size(); ++tree) {
    const auto& [table, results] = trees[tree];
    const std::vector<Number>& budgets = request_.budgets;
    const pictures::Scene scene{
        *table,         signature,
        results.back(), budgets.empty() ? request_.input.capacity : budgets.back(),
        budgets,        results.first(budgets.size())};
    files.push_back({pictures_[tree], draw(scene, pictures::kind_of(pictures_[tree].native()))});
  }
  write_files(files);
}

}  // namespace tka::command
