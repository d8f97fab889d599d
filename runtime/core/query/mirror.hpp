#pragma once

#include <utility>

#include "core/model/incumbent.hpp"

namespace tka::detail {

/// Finds the lightest answer that earns the goal's minimum. That is the richest one of a mirrored
/// instance, where an option weighs the profit that it forgoes and earns its weight, negated.
/// `solve(instance, incumbent)` must prove the mirrored one. Weights must add up without overflow.
template <class Int, class Solve>
void solve_mirrored(const BasicInstance<Int>& instance, const BasicExtremes<Int>& extremes,
                    const Int& min_profit, BasicIncumbent<Int>& incumbent, Solve solve) {
  if (min_profit > extremes.max_profit) return incumbent.prove();
  const Int may_forgo = extremes.max_profit - std::max(min_profit, extremes.min_profit);
  Node seen = -1;
  Int richest = 0;
  BasicInstance<Int> mirrored = instance.changed([&](Node node, BasicOption<Int>& option) {
    if (node != std::exchange(seen, node)) richest = extremes_at(instance, node).max_profit;
    option.weight = richest - std::exchange(option.profit, -option.weight);
    return option.weight <= may_forgo;
  });
  mirrored.capacity = may_forgo;
  const auto take_over = [&](const BasicAnswer<Int>& answer) {
    if (-answer.profit > instance.capacity) return;
    incumbent.offer({-answer.profit, extremes.max_profit - answer.weight, answer.sets});
  };
  BasicIncumbent<Int> in_mirror({}, {.on_answer = take_over});
  solve(mirrored, in_mirror);
  incumbent.prove();
}

}  // namespace tka::detail
