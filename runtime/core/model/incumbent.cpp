#include "core/model/incumbent.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"

namespace tka::detail {

Incumbent Incumbent::with_listeners(Listeners listeners) const {
  Incumbent other(cutoffs_, std::move(listeners));
  other.ranking_ = ranking_;
  other.answer_ = answer_;
  other.profit_ = profit_;
  return other;
}

Real Incumbent::cutoff_with(double epsilon) const {
  if (!answer_) return cutoffs_.min_profit;
  if (profit_ >= cutoffs_.enough || is_proven()) return -no_profit;
  Real as_good = profit_ + std::max(cutoffs_.tolerance * std::abs(profit_), cutoffs_.noise);
  if (epsilon > 0) as_good = std::max(as_good, profit_ / (1 - epsilon * (1 - 1e-9L)));
  return cutoffs_.profits_are_whole ? std::floor(as_good) + 1 : std::nextafter(as_good, -no_profit);
}

void Incumbent::offer(RealAnswer answer) {
  if (!would_take(answer.profit)) return;
  if (ranking_ != nullptr) {
    ranking_->add(std::move(answer));
    if (!ranking_->is_full() || !would_take(ranking_->answers().back().profit)) return;
    answer = ranking_->answers().back();
  }
  // No bound lies under an answer. Sums of other profits differ with their order, so the verifier
  // checks those.
  TKA_ASSERT(!cutoffs_.profits_are_whole || answer.profit <= bound_);
  profit_ = answer.profit;
  bound_ = std::max(bound_, profit_);
  answer_ = std::move(answer);
  if (listeners_.on_answer) listeners_.on_answer(*answer_);
}

void Incumbent::tighten(Real bound) {
  bound = std::max(cutoffs_.profits_are_whole ? std::floor(bound) : bound, profit_);
  if (bound >= bound_) return;
  bound_ = bound;
  if (listeners_.on_bound) listeners_.on_bound(bound);
}

// What has been pruned may earn anything below the cutoff, which may lie above the best answer.
void Incumbent::tighten_after_pruning(Real bound) {
  if (profit_ < cutoffs_.enough || !answer_)
    tighten(std::max(bound, cutoffs_.just_below(cutoff())));
}

}  // namespace tka::detail
