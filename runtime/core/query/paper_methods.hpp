#pragma once

#include <optional>

#include "core/control/shortcut.hpp"
#include "core/model/side_constraints.hpp"
#include "core/rows/by_rows.hpp"

namespace tka::detail {

/// How the caller wants instances solved.
struct Strategy {
  const Plan& plan;
  Method method;
  Index index;
  bool wants_sets;
  Allowance& allowance;  ///< for all that searches do

  Context& context() const { return allowance.context(); }
};

/// The paper's algorithms around one search. If the instance has one budget, they come first where
/// they are asked for or are the quickest, and else they finish once the search has had a share of
/// their work. So the paper's time bound stands. For any other instance they do nothing, and the
/// search has no limit.
class PaperMethods {
 public:
  PaperMethods(const Instance& instance, const Goal& goal, const Strategy& strategy,
               bool for_each = false);
  PaperMethods(const PaperMethods&) = delete;
  PaperMethods& operator=(const PaperMethods&) = delete;

  /// By the method that was asked for, or by short rows. No answer earns more than `bound`.
  std::optional<Solution> before_search(std::int64_t bound = infinity);

  Allowance& allowance() { return allowance_; }
  /// Runs an attempt that spends from that allowance. False if rows must take over.
  bool search_finishes(auto attempt) {
    return shortcut_finishes(allowance_, attempt,
                             [&] { return has_one_budget(instance_) && rows().is_possible(); });
  }

  // The rest are for one budget.

  /// The instance with its counts in its keys.
  const Instance& keyed();
  RowSolver& rows();

 private:
  double work_always_allowed() const;
  double extended_work();

  const Instance& instance_;
  Goal goal_;
  const Strategy& strategy_;
  bool for_each_;
  int extensions_ = 0;
  std::optional<Instance> keyed_;
  std::optional<RowSolver> rows_;
  Allowance allowance_;
};

/// About what the next method would take, if short rows gave up. A *plain* question is for the best
/// answer within a capacity.
double work_for_short_rows(Vertex vertices, bool is_plain, bool may_fix_on_the_tree);

/// For an instance with no side. No answer earns more than `bound`.
Solution by_rows(const Instance& instance, const Goal& goal, const Strategy& strategy,
                 std::int64_t bound, double epsilon = 0);

}  // namespace tka::detail
