#include <algorithm>
#include <span>

#include "command/result_files.hpp"
#include "core/control/deadline.hpp"
#include "facade/saved_solution.hpp"
#include "facade/solved_tree.hpp"
#include "formats/text.hpp"
#include "formats/write_frame.hpp"
#include "tka/compiler.hpp"

namespace tka {
namespace {

/// A solved tree, or one plan of it as if its budget had been the capacity.
struct Shown {
  Shown(detail::SolvedTree& solved, std::optional<std::size_t> plan)
      : tree(solved), request(solved.request), results(solved.results) {
    if (!plan) return;
    request.input.capacity = request.capacity_of(*plan);
    request.budgets.clear();
    request.plans.reset();
    results = results.subspan(*plan, 1);
  }

  command::Answers answers() const { return {tree.program(), tree.instance, request, results}; }
  formats::Solved solved() const { return {&tree.whole_table(), results}; }
  const detail::Signature& signature() const { return tree.program().signature; }

  detail::SolvedTree& tree;
  command::SolveRequest request;
  std::span<const Result<Choice>> results;
};

}  // namespace

const Result<Choice>& Solution::result() const {
  return solved_->results[plan_.value_or(solved_->request.main_result())];
}

Capacity Solution::capacity() const {
  return solved_->request.capacity_of(plan_.value_or(solved_->request.main_result()));
}

const Options& Solution::options() const { return solved_->request.options; }

std::vector<Solution> Solution::plans() const {
  std::vector<Solution> all;
  const bool has_several = solved_->request.plans || !solved_->request.budgets.empty();
  for (std::size_t plan = 0; !plan_ && has_several && plan < solved_->results.size(); ++plan)
    all.push_back(Solution(solved_, plan));
  return all;
}

bool Solution::has_budgets() const { return !plan_ && !solved_->request.budgets.empty(); }

const Tree& Solution::tree() const { return solved_->instance.table.tree; }

std::string_view Solution::id(Vertex vertex) const { return solved_->instance.table.id(vertex); }

std::optional<std::size_t> Solution::row(Vertex vertex) const {
  const auto at = static_cast<std::size_t>(vertex);
  if (at >= solved_->given_rows) return {};
  return solved_->instance.table.sheet.line(at) - 1;
}

// An added parent has the line of its first child.
std::optional<Frame::Place> Solution::place_of_id(Vertex vertex) const {
  const formats::TreeTable& table = solved_->instance.table;
  const std::uint32_t line = table.sheet.line(static_cast<std::size_t>(vertex));
  const bool is_turned = std::ranges::binary_search(table.turned_lines, line);
  const auto column = row(vertex).has_value() != is_turned ? table.id_column : table.parent_column;
  if (!column || *column >= solved_->given_columns) return {};
  return Frame::Place{*column, line - std::size_t{1}};
}

std::optional<std::size_t> Solution::id_column() const {
  const std::size_t column = solved_->instance.table.id_column;
  return column < solved_->given_columns ? std::optional(column) : std::nullopt;
}

std::string_view Solution::table_of() const {
  constexpr std::array<std::string_view, 3> names{"input", "frontier", "each"};
  return names.at(static_cast<std::size_t>(command::table_of(options())));
}

bool Solution::keeps_cells() const {
  const formats::TreeTable& table = solved_->instance.table;
  if (solved_->given_columns == 0 || solved_->request.input.reading.root) return false;
  for (std::size_t column = 0; column < solved_->given_columns; ++column) {
    const std::string& header = table.sheet.header(column);
    const auto joined = table.attributes ? table.attributes->find(header) : std::nullopt;
    if ((joined && joined != table.attribute_key_column) ||
        (!table.parent_column && formats::is_one_of(header, {"id", "parent"})))
      return false;
  }
  return true;
}

const std::vector<std::string>& Solution::warnings() const { return solved_->warnings; }

std::string Solution::reason() const {
  const Shown shown(*solved_, plan_);
  const command::Answers answers = shown.answers();
  if (const auto* result = answers.cut_short()) return result->limit_reason;
  if (!answers.are_infeasible()) return {};
  Options rest = shown.request.options;
  rest.time_limit = detail::time_left(rest.time_limit, result().stats.seconds);
  const std::string conflict =
      answers.conflict(solved_->compilation->recompile(), detail::Deadline(rest));
  return answers.why_infeasible() + (conflict.empty() ? "" : "\n") + conflict;
}

std::string Solution::summary(std::size_t width) const {
  return Shown(*solved_, plan_).answers().summary(width);
}

std::string Solution::json() const { return Shown(*solved_, plan_).answers().json(); }

Frame Solution::table() const {
  const Shown shown(*solved_, plan_);
  const formats::Solved solved = shown.solved();
  formats::FrameWriter writer(solved.table->has_decimal_points());
  write_table({&solved, 1}, shown.signature(), shown.request, writer);
  return writer.finish();
}

std::string Solution::picture(std::string_view format) const {
  const Shown shown(*solved_, plan_);
  return picture_of(shown.solved(), shown.signature(), shown.request,
                    pictures::kind_of("picture." + std::string(format)));
}

std::string Solution::to_bytes() const { return detail::saved_bytes(*solved_, plan_); }

void Solution::save(const std::filesystem::path& file) const {
  Shown shown(*solved_, plan_);
  const bool is_table = formats::is_one_of(formats::extension_of(file.string()), {"csv", "xlsx"});
  shown.request.output.reset();
  shown.request.draw.reset();
  (is_table ? shown.request.output : shown.request.draw) = file.string();
  const formats::Solved solved = shown.solved();
  command::ResultFiles(shown.request, 1, solved_->compilation->constraint().files)
      .write({&solved, 1}, shown.signature());
}

}  // namespace tka
