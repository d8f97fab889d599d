#pragma once

#include <optional>

#include "core/labels/pareto.hpp"
#include "core/model/goal.hpp"

namespace tka::detail {

/// Sees the totals of allowed choices, in any order, and keeps those that a goal asks for.
template <class Int>
class BestTotals {
 public:
  explicit BestTotals(const BasicInstance<Int>& instance, const BasicGoal<Int>& goal = plain)
      : instance_(instance), goal_(goal) {}

  /// Whether these totals are the best so far.
  bool offer(const BasicSums<Int>& totals) {
    if (goal_.frontier && totals.weight <= instance_.capacity) seen_.push_back(totals);
    if (!goal_.admits(instance_, totals) || (has_best_ && !goal_.prefers(totals, best_)))
      return false;
    best_ = totals;
    return has_best_ = true;
  }

  std::optional<BasicSums<Int>> best() const {
    return has_best_ ? std::optional(best_) : std::nullopt;
  }
  std::optional<Int> best_profit() const {
    return has_best_ ? std::optional(best_.profit) : std::nullopt;
  }

  Frontier<Int> take_frontier() {
    keep_undominated(seen_);
    return std::move(seen_);
  }

 private:
  static inline const BasicGoal<Int> plain{};

  const BasicInstance<Int>& instance_;
  const BasicGoal<Int>& goal_;
  BasicSums<Int> best_{};
  bool has_best_ = false;
  Frontier<Int> seen_;
};

}  // namespace tka::detail
