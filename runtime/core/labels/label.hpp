#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>

#include "core/graph/trails.hpp"

namespace tka::detail {

/// A partial answer: what an item hands up. With several resources, its list holds its other uses.
template <class Int>
struct BasicParetoLabel {
  Int weight = 0;
  Int profit = 0;
  Trail trail = 0;
  std::int32_t tag = 0;  ///< in a table, its key; on a graph, its number of members
};
using ParetoLabel = BasicParetoLabel<std::int64_t>;

/// A Pareto list: labels by rising weight and, if that is the only resource and need not be exact,
/// by rising profit.
template <class Int>
using BasicList = std::span<const BasicParetoLabel<Int>>;
using List = BasicList<std::int64_t>;

/// The work of handling a label, beside that for a 64-bit one.
template <class Int>
inline constexpr double label_cost = IsWide<Int> ? 4 : 1;

/// The number of labels that weigh at most `weight`, in a list that is not empty.
template <class Int>
std::size_t count_up_to(BasicList<Int> list, const Int& weight) {
  if (list.back().weight <= weight) return list.size();
  return static_cast<std::size_t>(
      std::ranges::upper_bound(list, weight, {}, &BasicParetoLabel<Int>::weight) - list.begin());
}

/// The labels from `always_fitting` to `max_weight`. Unless weights are exact, the best lighter one
/// stands for the rest.
template <class Int>
BasicList<Int> labels_within(BasicList<Int> list, const Int& always_fitting, const Int& max_weight,
                             bool exact_weight) {
  const std::size_t end = count_up_to(list, max_weight);
  std::size_t first =
      always_fitting > 0 ? count_up_to(list, always_fitting - (exact_weight ? 1 : 0)) : 0;
  if (!exact_weight && first > 0) --first;
  return first < end ? list.subspan(first, end - first) : BasicList<Int>();
}

/// Which sums of labels can still lead to an answer that matters.
template <class Int>
struct LabelFilter {
  /// A least Lagrangian value at some prices. Pricer::margin has been taken off it, which covers
  /// the rounding of `value_of`.
  struct Test {
    double per_weight = 0;
    double per_member = 0;
    double at_least = -HUGE_VAL;
  };

  Int max_weight = 0;
  /// Whatever follows fits on top of this weight: below it, only the best label matters, or if the
  /// weight must be exact, none.
  Int always_fitting = 0;
  std::array<Test, 2> tests{};  ///< for 64-bit labels
  std::size_t test_count = 0;

  std::int64_t bucket_width = 0;  ///< if not 0, one label stays for each range of this much weight

  double value_of(std::int64_t weight, std::int64_t profit, std::int32_t members,
                  std::size_t test = 0) const {
    return static_cast<double>(profit) - tests[test].per_weight * static_cast<double>(weight) -
           tests[test].per_member * members;
  }

  bool passes(const Int& weight, const Int& profit, std::int32_t members) const {
    if constexpr (!IsWide<Int>) {
      if (test_count > 1 && value_of(weight, profit, members, 1) < tests[1].at_least) return false;
      return value_of(weight, profit, members) >= tests[0].at_least;
    }
    return true;
  }
};

}  // namespace tka::detail
