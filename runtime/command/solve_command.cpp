#include "command/solve_command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <exception>

#include "command/answers.hpp"
#include "command/interrupt.hpp"
#include "command/progress_bar.hpp"
#include "command/result_files.hpp"

namespace tka::command {
namespace {

Results solve_with_bar(const detail::Program& program, const Instance& instance,
                       SolveRequest request, const detail::Deadline& time, bool is_first,
                       const Console& console) {
  ProgressBar bar(console.messages, detail::model_of(program).minimises);
  if (bar.is_shown()) {
    request.options.progress = [&](double share) { bar.update(share); };
    request.options.standing = [&](const Standing& standing) { bar.update(standing); };
  }
  return solve_instance(program, instance, std::move(request), time, is_first);
}

/// Says why there is no answer, or no proven one. `subject` names the tree, if there are several.
Exit explain(const Answers& answers, const std::string& subject, const Recompile& recompile,
             const detail::Deadline& time, const Console& console) {
  if (const auto* result = answers.cut_short()) {
    console.warn(subject + result->limit_reason);
    return Exit::limit;
  }
  if (!answers.are_infeasible()) return Exit::yes;
  console.note(subject + answers.why_infeasible());
  const std::string conflict = answers.conflict(recompile, time);
  if (!conflict.empty()) console.note(subject + conflict);
  return answers.request.options.each == Each::none ? Exit::no : Exit::yes;
}

}  // namespace

std::vector<Instance> read_and_warn(const InputRequest& request, const detail::Program& program,
                                    const Console& console) {
  formats::Warnings warnings;
  std::vector<Instance> instances = read_instances(request, program, warnings);
  for (const std::string& warning : warnings) console.warn(warning);
  return instances;
}

Exit run_solve(const detail::Program& program, const SolveRequest& request, PreparationClock& clock,
               const Console& console, std::span<const std::filesystem::path> sources,
               const Recompile& recompile) {
  check_questions(request);
  std::error_code ignored;
  // The time that another program takes to fill a pipe is not ours to limit.
  if (!std::filesystem::is_regular_file(request.input.tree, ignored)) clock.stop();
  const std::vector<Instance> instances = read_and_warn(request.input, program, console);
  const ResultFiles files(request, instances.size(), sources);

  const Interrupt interrupt;
  SolveRequest running = request;
  running.options.stop = interrupt.token();
  running.options.time_limit = clock.stop();
  const detail::Deadline time(running.options);

  Exit status = Exit::yes;
  std::exception_ptr failure_to_print;  // no reason to lose the files too
  std::deque<Results> all;
  std::vector<formats::Solved> solved;
  for (const Instance& instance : instances) {
    const Results& results =
        all.emplace_back(solve_with_bar(program, instance, running, time, solved.empty(), console));
    const Answers answers{program, instance, running, results};
    solved.push_back({&instance.table, results});
    const std::string tree = instances.size() > 1 ? fmt::format("tree {}", solved.size()) : "";
    try {
      if (!request.json && !tree.empty()) console.print(fmt::format("== {}\n", tree));
      console.print(request.json ? answers.json() : answers.summary(console.results.width));
    } catch (const Error&) {
      if (!request.output && !request.draw) throw;
      failure_to_print = std::current_exception();
    }
    status = std::max(status,
                      explain(answers, tree.empty() ? "" : tree + ": ", recompile, time, console));
  }
  files.write(solved, program.signature);
  interrupt.pass_on();
  if (failure_to_print) std::rethrow_exception(failure_to_print);
  return status;
}

}  // namespace tka::command
