#pragma once

#include <optional>

#include "core/control/shortcut.hpp"
#include "core/query/strategy.hpp"
#include "core/rows/by_rows.hpp"

namespace tka::detail {

/// No answer earns more than `bound`.
inline Solution by_rows(const Instance& instance, const Goal& goal, const Strategy& strategy,
                        std::int64_t bound, double epsilon = 0) {
  return RowSolver(instance, extremes_of(instance), strategy.plan, strategy.index, bound, false,
                   strategy.context)
      .solve(goal, strategy.method, epsilon);
}

/// Rows, which carry the guarantee, and the share of their work that shortcuts may try first. Their
/// cost is looked into only as far as a shortcut needs to know it.
class Fallback {
 public:
  Fallback(const Instance& instance, const Extremes& extremes, const Goal& goal,
           const Strategy& strategy, bool for_each = false)
      : instance_(instance),
        extremes_(extremes),
        goal_(goal),
        strategy_(strategy),
        for_each_(for_each),
        allowance_(strategy.context, always_allowed(), [this] { return extended(); }) {}
  Fallback(const Fallback&) = delete;
  Fallback& operator=(const Fallback&) = delete;

  const Extremes& extremes() const { return extremes_; }
  Allowance& allowance() { return allowance_; }
  RowSolver& rows() {
    return rows_ ? *rows_
                 : rows_.emplace(instance_, extremes_, strategy_.plan, strategy_.index, infinity,
                                 for_each_, strategy_.context);
  }

  template <class Attempt>
  bool try_shortcut(Attempt attempt) {
    return shortcut_finishes(allowance_, attempt, [&] { return rows().is_possible(); });
  }

 private:
  static constexpr double share_for_shortcuts = 0.2;
  static constexpr double work_always_allowed = 5e6;
  static constexpr double work_a_vertex_always_allowed = 300;

  double always_allowed() const {
    return work_always_allowed + work_a_vertex_always_allowed * instance_.vertices();
  }
  double extended() {
    if (++extensions_ > 2) return 0;
    return always_allowed() +
           share_for_shortcuts * (extensions_ == 1 ? rows().min_work() : rows().work(goal_));
  }

  const Instance& instance_;
  Extremes extremes_;
  Goal goal_;
  const Strategy& strategy_;
  bool for_each_;
  int extensions_ = 0;
  std::optional<RowSolver> rows_;
  Allowance allowance_;
};

}  // namespace tka::detail
