#include "command/solve_command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <exception>

#include "command/instance.hpp"
#include "command/interrupt.hpp"
#include "command/outcome.hpp"
#include "command/progress_bar.hpp"
#include "command/result_files.hpp"
#include "core/solve/solve.hpp"

namespace tka::command {
namespace {

using Results = std::vector<Result<detail::Choice>>;

void check_budgets(const SolveRequest& request) {
  const Options& options = request.options;
  const char* const other = request.input.capacity       ? "--capacity"
                            : options.frontier           ? "--frontier"
                            : options.each != Each::none ? "--each"
                            : options.min_profit         ? "--min-profit"
                                                         : nullptr;
  if (request.budgets.empty() || other == nullptr) return;
  throw InputError(fmt::format(
      "--budgets gives the best answer at each of its own budgets, so it does not go with {}",
      other));
}

/// Solves the trees of one run, and prints what comes of each.
struct Run {
  const detail::Program& program;
  const SolveRequest& request;
  const Console& console;
  const Recompile& recompile;
  Options options = request.options;

  Results solve(const Instance& instance) const {
    ProgressBar bar(console.messages);
    Options shown = options;
    if (bar.is_shown()) shown.progress = [&](double share) { bar.update(share); };
    const InstanceData data(instance, program, request.params);
    return naming_vertices(instance, [&] {
      if (!request.budgets.empty())
        return solve_budgets(program, instance.table.tree, data, request.budgets, shown);
      Results one;
      one.push_back(
          detail::solve(program, instance.table.tree, data, request.input.capacity, shown));
      return one;
    });
  }

  /// `tree` names the tree where the input has several, and is empty otherwise.
  void print(const Instance& instance, const Results& results, const std::string& tree) const {
    if (!request.json && !tree.empty()) console.print(fmt::format("== {}\n", tree));
    const bool has_budgets = !request.budgets.empty();
    if (has_budgets && !request.json)
      return console.print(budgets_summary(program.signature, request.budgets, results));
    for (std::size_t i = 0; i < results.size(); ++i) {
      const Capacity capacity = has_budgets ? request.budgets[i] : request.input.capacity;
      const Outcome outcome{instance.table, program.signature, capacity,
                            options,        results[i],        has_budgets};
      console.print(request.json ? json_line(outcome) : summary(outcome, console.results.width));
    }
  }

  /// Says why there is no answer, or no proven one.
  Exit judge(const Instance& instance, const Results& results, const std::string& tree) const {
    const std::string subject = tree.empty() ? "" : tree + ": ";
    for (const auto& result : results) {
      if (result.limit == Limit::none) continue;
      console.warn(subject + result.limit_reason);
      return Exit::limit;
    }
    if (std::ranges::count(results, Status::infeasible, &Report::status) < std::ssize(results))
      return Exit::yes;
    SolveRequest largest = request;
    if (!request.budgets.empty()) largest.input.capacity = request.budgets.back();
    console.note(subject + "infeasible: " +
                 why_infeasible({instance.table, program.signature, largest.input.capacity, options,
                                 results.back()}));
    if (options.each != Each::none) return Exit::yes;
    Options rest = options;
    if (rest.time_limit > 0)
      rest.time_limit = std::max(rest.time_limit - results.back().stats.seconds, 1e-9);
    const std::string conflict = describe_conflict(program, instance, largest, rest, recompile);
    if (!conflict.empty()) console.note(subject + conflict);
    return Exit::no;
  }
};

}  // namespace

Exit run_solve(const detail::Program& program, const SolveRequest& request, PreparationClock& clock,
               const Console& console, std::span<const std::filesystem::path> sources,
               const Recompile& recompile) {
  check_budgets(request);
  std::error_code ignored;
  // The time that another program takes to fill a pipe is not ours to limit.
  if (!std::filesystem::is_regular_file(request.input.tree, ignored)) clock.stop();
  const std::vector<Instance> instances = read_instances(request.input, program, console);
  const ResultFiles files(request, instances.size(), sources);

  const Interrupt interrupt;
  Run run{program, request, console, recompile};
  run.options.stop = interrupt.token();
  run.options.time_limit = clock.stop();

  Exit status = Exit::yes;
  std::exception_ptr failure_to_print;  // no reason to lose the files too
  std::deque<Results> all;
  std::vector<formats::Solved> solved;
  for (const Instance& instance : instances) {
    const Results& results = all.emplace_back(run.solve(instance));
    solved.push_back({&instance.table, results});
    const std::string tree = instances.size() > 1 ? fmt::format("tree {}", solved.size()) : "";
    try {
      run.print(instance, results, tree);
    } catch (const Error&) {
      if (!request.output && !request.draw) throw;
      failure_to_print = std::current_exception();
    }
    status = std::max(status, run.judge(instance, results, tree));
    run.options.time_limit = request.options.time_limit;
  }
  files.write(solved, program.signature);
  interrupt.pass_on();
  if (failure_to_print) std::rethrow_exception(failure_to_print);
  return status;
}

}  // namespace tka::command
