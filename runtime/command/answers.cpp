#include "command/answers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "command/outcome.hpp"
#include "core/query/solve.hpp"

namespace tka::command {
namespace {

Outcome outcome_of(const Answers& answers, std::size_t result) {
  const SolveRequest& request = answers.request;
  return {answers.instance.table,        answers.program.signature,
          request.capacity_of(result),   request.options,
          answers.results[result],       !request.budgets.empty(),
          request.plans ? result + 1 : 0};
}

}  // namespace

void check_questions(const SolveRequest& request) {
  const Options& options = request.options;
  const char* const other = request.input.capacity       ? "--capacity"
                            : options.frontier           ? "--frontier"
                            : options.each != Each::none ? "--each"
                            : options.min_profit         ? "--min-profit"
                            : options.importance         ? "--importance"
                            : request.plans              ? "--plans"
                                                         : nullptr;
  if (request.differ && !request.plans)
    throw InputError("--differ says how far apart plans are, so it needs --plans");
  if (request.budgets.empty() || other == nullptr) return;
  throw InputError(fmt::format(
      "--budgets gives the best answer at each of its own budgets, so it does not go with {}",
      other));
}

Results solve_instance(const detail::Program& program, const Instance& instance,
                       SolveRequest request, const detail::Deadline& time, bool is_first) {
  if (const Limit limit = time.reached(); limit != Limit::none && !is_first)
    return Results(std::max<std::size_t>(request.budgets.size(), 1), detail::unsolved(limit));
  request.options.time_limit = time.seconds_left();
  const Tree& tree = instance.table.tree;
  const InstanceData data(instance, program, request.params);
  return naming_vertices(instance, [&] {
    if (!request.budgets.empty())
      return solve_budgets(program, tree, data, request.budgets, request.options);
    if (request.plans)
      return solve_plans(program, tree, data, request.input.capacity,
                         {*request.plans, request.differ.value_or(1)}, request.options);
    Results one;
    one.push_back(detail::solve(program, tree, data, request.input.capacity, request.options));
    return one;
  });
}

std::string Answers::json() const {
  std::string lines = json_line(outcome_of(*this, 0));
  for (std::size_t i = 1; i < results.size(); ++i) lines += json_line(outcome_of(*this, i));
  return lines;
}

std::string Answers::summary(std::size_t width) const {
  if (request.budgets.empty())
    return command::summary(outcome_of(*this, 0), width) +
           (request.plans ? plans_summary(outcome_of(*this, 0), results, *request.plans) : "");
  return budgets_summary(program.signature, request.budgets, results);
}

const Result<detail::Choice>* Answers::cut_short() const {
  const auto found = std::ranges::find_if(
      results, [](const Report& report) { return report.limit != Limit::none; });
  return found == results.end() ? nullptr : &*found;
}

bool Answers::are_infeasible() const {
  return std::ranges::count(results, Status::infeasible, &Report::status) == std::ssize(results);
}

std::string Answers::why_infeasible() const {
  return "infeasible: " + command::why_infeasible(outcome_of(*this, results.size() - 1)) +
         describe_misses(outcome_of(*this, 0));
}

std::string Answers::conflict(const Recompile& recompile, const detail::Deadline& time) const {
  if (request.options.each != Each::none) return {};
  return describe_conflict(program, instance, request, time, recompile);
}

}  // namespace tka::command
