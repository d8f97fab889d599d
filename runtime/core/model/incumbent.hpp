#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "base/assert.hpp"
#include "core/model/goal.hpp"

namespace tka::detail {

/// The one owner of what a solve knows so far: its best answer, and an upper bound on the profit.
/// Every method reports new answers and bounds to it, so both are true wherever a limit strikes.
///
/// A method that works on a transformed instance gives that an incumbent of its own, with
/// listeners that carry each answer and bound back.
template <class Int>
class BasicIncumbent {
 public:
  struct Listeners {
    std::function<void(const BasicAnswer<Int>&)> on_answer{};
    std::function<void(const Int&)> on_bound{};
  };

  explicit BasicIncumbent(BasicGoal<Int> goal = {}, Listeners listeners = {})
      : goal_(std::move(goal)), listeners_(std::move(listeners)) {}

  const BasicGoal<Int>& goal() const { return goal_; }
  const std::optional<BasicAnswer<Int>>& answer() const { return answer_; }
  /// No answer earns more. Absent until one is known, and where there is no answer.
  std::optional<Int> upper_bound() const {
    if (proven_) return answer_ ? std::optional(profit_) : std::nullopt;
    return has_bound_ ? std::optional(bound_) : std::nullopt;
  }
  /// Whether no answer is better than this one, or there is none at all.
  bool is_proven() const { return proven_; }

  /// The least whole profit that would beat the answer.
  std::int64_t aim() const {
    return answer_ ? std::min(profit_, infinity - 1) + 1 : minus_infinity;
  }

  /// Keeps the better of the two answers.
  void offer(BasicAnswer<Int> answer) {
    if (answer_ && !goal_.prefers(answer, *answer_)) return;
    // No bound lies under an answer. Sums of Reals differ with their order, so the verifier checks
    // those.
    if constexpr (!std::floating_point<Int>) {
      TKA_ASSERT(!has_bound_ || answer.profit <= bound_ || (answer_ && answer.profit == profit_));
      TKA_ASSERT(!proven_ || (answer_ && (goal_.min_profit ? answer.weight == answer_->weight
                                                           : answer.profit == profit_)));
    }
    profit_ = answer.profit;
    answer_ = std::move(answer);
    if (listeners_.on_answer) listeners_.on_answer(*answer_);
    if (has_bound_ && profit_ >= bound_) prove();
  }

  /// No answer that beats the best one so far earns more than `bound`.
  void tighten(const Int& bound) {
    if (proven_ || (has_bound_ && bound_ <= bound)) return;
    if (answer_ && profit_ >= bound) return prove();
    bound_ = bound;
    has_bound_ = true;
    if (listeners_.on_bound) listeners_.on_bound(bound);
  }

  /// No answer beats the best one so far.
  void prove() {
    proven_ = true;
    if (answer_ && listeners_.on_bound) listeners_.on_bound(profit_);
  }

  /// The last word, from a method that has seen every answer that could beat the best one so far.
  void conclude(std::optional<BasicAnswer<Int>> answer) {
    if (answer) offer(std::move(*answer));
    prove();
  }

  /// Takes other sets for the same totals.
  void replace_sets(Vector<Sets>&& sets) {
    if (answer_) answer_->sets = std::move(sets);
  }

 private:
  BasicGoal<Int> goal_;
  Listeners listeners_;
  std::optional<BasicAnswer<Int>> answer_;
  // Plain members with flags, since GCC 12 warns falsely of optional ones.
  Int profit_ = 0;
  Int bound_ = 0;
  bool has_bound_ = false;
  bool proven_ = false;
};
using Incumbent = BasicIncumbent<std::int64_t>;
using WideIncumbent = BasicIncumbent<Wide>;

}  // namespace tka::detail
