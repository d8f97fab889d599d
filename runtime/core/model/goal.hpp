#pragma once

#include <optional>

#include "core/model/instance.hpp"

namespace tka::detail {

/// What is asked of an instance.
template <class Int>
struct BasicGoal {
  bool sets = true;
  bool frontier = false;
  std::optional<Int> min_profit{};  ///< then the lightest answer wins, not the richest

  /// Whether only the most profitable answer matters.
  bool is_plain() const { return !frontier && !min_profit; }

  /// Whether totals that the constraint allows make an answer.
  bool admits(const BasicInstance<Int>& instance, const auto& totals) const {
    return (instance.exact_weight ? totals.weight == instance.capacity
                                  : totals.weight <= instance.capacity) &&
           (!min_profit || totals.profit >= *min_profit);
  }
  bool prefers(const auto& a, const auto& b) const {
    return min_profit ? lighter(a, b) : richer(a, b);
  }
};
using Goal = BasicGoal<std::int64_t>;

/// The undominated totals, by rising weight.
template <class Int>
using Frontier = Vector<BasicSums<Int>>;

/// What a method finds that runs to its end.
template <class Int>
struct BasicSolution {
  std::optional<BasicAnswer<Int>> answer;
  Frontier<Int> frontier{};
};
using Solution = BasicSolution<std::int64_t>;

/// The optimum for each vertex, as `Each` defines it.
template <class Int>
using BasicEachOptimum = Vector<std::optional<Int>>;
using EachOptimum = BasicEachOptimum<std::int64_t>;

}  // namespace tka::detail
