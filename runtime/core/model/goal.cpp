#include "core/model/goal.hpp"

#include <algorithm>
#include <utility>

namespace tka::detail {

void improve(Findings& findings, Findings news) {
  if (news.answer && (!findings.answer || news.answer->profit > findings.answer->profit)) {
    findings.answer = std::move(news.answer);
  }
  findings.bound = std::min(findings.bound, news.bound);
  if (findings.answer) findings.bound = std::max(findings.bound, findings.answer->profit);
}

bool Judge::offer(Sums totals) {
  if (totals.weight > instance_.capacity) return false;
  if (goal_.frontier) seen_.push_back(totals);
  if (instance_.exact && totals.weight != instance_.capacity) return false;
  if (goal_.min_profit && totals.profit < *goal_.min_profit) return false;
  if (best_ && !(goal_.min_profit ? lighter : richer)(totals, *best_)) return false;
  best_ = totals;
  return true;
}

std::vector<Sums> Judge::take_frontier() {
  if (!std::ranges::is_sorted(seen_, lighter)) std::ranges::sort(seen_, lighter);
  std::size_t kept = 0;
  for (const Sums& totals : seen_) {
    if (kept == 0 || totals.profit > seen_[kept - 1].profit) seen_[kept++] = totals;
  }
  seen_.resize(kept);
  return std::move(seen_);
}

}  // namespace tka::detail
