#include "core/model/ranking.hpp"

#include <algorithm>

namespace tka::detail {

bool have_the_same_sets(std::span<const Sets> a, std::span<const Sets> b, Sets shown) {
  return std::ranges::equal(a, b, [&](Sets x, Sets y) { return ((x ^ y) & shown) == 0; });
}

void Ranking::add(RealAnswer answer) {
  const auto is_the_same = [&](const RealAnswer& other) {
    return have_the_same_sets(other.sets, answer.sets, shown_);
  };
  if ((is_full() && answer.profit <= answers_.back().profit) ||
      std::ranges::any_of(answers_, is_the_same) || !is_true_(answer))
    return;
  if (is_full()) answers_.pop_back();
  const auto place =
      std::ranges::upper_bound(answers_, answer.profit, std::greater(), &RealAnswer::profit);
  answers_.insert(place, std::move(answer));
}

}  // namespace tka::detail
