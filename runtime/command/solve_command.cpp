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

namespace tka::command {
namespace {

Result<detail::Choice> solve_instance(const detail::Program& program, const Instance& instance,
                                      const Capacity& capacity, Options options,
                                      const Console& console) {
  ProgressBar bar(console.messages);
  if (bar.is_shown()) options.progress = [&](double share) { bar.update(share); };
  const std::vector<Numbers> columns(instance.columns.begin(), instance.columns.end());
  const std::vector<Flags> labels(instance.labels.begin(), instance.labels.end());
  return detail::solve(program, instance.table.tree, columns, labels, capacity, options);
}

/// `tree` names the tree where the input has several, and is empty otherwise.
Exit report(const Outcome& outcome, const std::string& tree, bool json, const Console& console) {
  if (!json && !tree.empty()) console.print(fmt::format("== {}\n", tree));
  console.print(json ? json_line(outcome) : summary(outcome, console.results.width));

  const std::string subject = tree.empty() ? "" : tree + ": ";
  if (outcome.result.limit != Limit::none) {
    console.warn(subject + outcome.result.limit_reason);
    return Exit::limit;
  }
  if (outcome.result.status != Status::infeasible) return Exit::yes;
  console.note(subject + "infeasible: " + why_infeasible(outcome));
  return outcome.options.each == Each::none ? Exit::no : Exit::yes;
}

}  // namespace

Exit run_solve(const detail::Program& program, const SolveRequest& request, PreparationClock& clock,
               const Console& console, std::span<const std::filesystem::path> sources) {
  const detail::Signature& signature = program.signature;
  const Capacity& capacity = request.input.capacity;
  std::error_code ignored;
  // The time that another program takes to fill a pipe is not ours to limit.
  if (!std::filesystem::is_regular_file(request.input.tree, ignored)) clock.stop();
  const std::vector<Instance> instances = read_instances(request.input, signature, console);
  const ResultFiles files(request, instances.size(), sources);

  const Interrupt interrupt;
  Options options = request.options;
  options.stop = interrupt.token();
  options.time_limit = clock.stop();

  Exit status = Exit::yes;
  std::exception_ptr failure_to_print;  // no reason to lose the files too
  std::deque<Result<detail::Choice>> results;
  std::vector<formats::Solved> solved;
  for (const Instance& instance : instances) {
    const auto& result =
        results.emplace_back(solve_instance(program, instance, capacity, options, console));
    solved.push_back({&instance.table, &result});
    const std::string tree = instances.size() > 1 ? fmt::format("tree {}", solved.size()) : "";
    const Outcome outcome{instance.table, signature, capacity, options, result};
    try {
      status = std::max(status, report(outcome, tree, request.json, console));
    } catch (const Error&) {
      if (!request.output && !request.draw) throw;
      failure_to_print = std::current_exception();
    }
    options.time_limit = request.options.time_limit;
  }
  files.write(solved, signature);
  interrupt.pass_on();
  if (failure_to_print) std::rethrow_exception(failure_to_print);
  return status;
}

}  // namespace tka::command
