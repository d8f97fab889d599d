#pragma once

#include <cstddef>
#include <string>

#include "formats/tree_table.hpp"
#include "tka/detail/program.hpp"

namespace tka::command {

/// One tree, what was asked of it, and what came back.
struct Outcome {
  const formats::TreeTable& table;
  const detail::Signature& signature;
  Capacity capacity;
  const Options& options;
  const Result<detail::Choice>& result;
  bool is_one_of_several_budgets = false;
  std::size_t plan = 0;  ///< from 1, if plans were asked for
};

/// One JSON object on one line.
std::string json_line(const Outcome& outcome);

/// The same for a run whose time ran out before it had a tree.
std::string json_line_for_no_time();

/// Lines for people. On a terminal, which has a `width`, long sets are cut short.
std::string summary(const Outcome& outcome, std::size_t width);

/// A line for each budget.
std::string budgets_summary(const detail::Signature& signature, std::span<const Number> budgets,
                            std::span<const Result<detail::Choice>> results);

/// A line for each plan, with what it changes from the first. Empty if that has no answer.
std::string plans_summary(const Outcome& first, std::span<const Result<detail::Choice>> plans,
                          int wanted);

/// Further lines on the limits that an infeasible result misses, if it knows of any.
std::string describe_misses(const Outcome& outcome);

/// For an infeasible result: whether the tree or the budget is at fault.
std::string why_infeasible(const Outcome& outcome);

}  // namespace tka::command
