#pragma once

#include <span>
#include <string>
#include <vector>

#include "command/conflict.hpp"
#include "command/instance.hpp"
#include "command/request.hpp"
#include "core/control/deadline.hpp"

namespace tka::command {

// One tree of a request, from the solve to the words on it. Nothing here prints.

using Results = std::vector<Result<detail::Choice>>;

/// Throws InputError if the request has budgets or plans, and something that does not go with them.
void check_questions(const SolveRequest& request);

/// One result, or one for each budget or plan. Once the time is up, only a command's first tree is
/// tried.
Results solve_instance(const detail::Program& program, const Instance& instance,
                       SolveRequest request, const detail::Deadline& time, bool is_first);

struct Answers {
  const detail::Program& program;
  const Instance& instance;
  const SolveRequest& request;
  std::span<const Result<detail::Choice>> results;

  /// A line for each result.
  std::string json() const;
  /// `width` is that of a terminal, or 0.
  std::string summary(std::size_t width) const;

  /// The first result that a limit cut short, if any.
  const Result<detail::Choice>* cut_short() const;
  bool are_infeasible() const;
  /// For infeasible answers: the cause, and then perhaps the lines that conflict, which takes more
  /// solves.
  std::string why_infeasible() const;
  std::string conflict(const Recompile& recompile, const detail::Deadline& time) const;
};

}  // namespace tka::command
