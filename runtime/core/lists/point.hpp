#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "core/lists/trails.hpp"

namespace tka::detail {

/// A partial answer.
template <class Int>
struct BasicPoint {
  Int weight = 0;
  Int profit = 0;
  Trail trail = 0;
  std::int32_t tag = 0;  ///< in a table, its key; in the bound's lists, its number of members
};
using Point = BasicPoint<std::int64_t>;

/// A Pareto list: points by rising weight and, unless the weight must be exact, by rising profit.
template <class Int>
using BasicList = std::span<const BasicPoint<Int>>;
using List = BasicList<std::int64_t>;

/// The work of handling a point, beside that for a 64-bit one.
template <class Int>
inline constexpr double point_cost = IsWide<Int> ? 4 : 1;

/// The number of points that weigh at most `weight`, in a list that is not empty.
template <class Int>
std::size_t count_up_to(BasicList<Int> list, const Int& weight) {
  if (list.back().weight <= weight) return list.size();
  return static_cast<std::size_t>(
      std::ranges::upper_bound(list, weight, {}, &BasicPoint<Int>::weight) - list.begin());
}

/// The points from `roomy` to `max_weight`. Unless weights are exact, the best lighter one stands
/// for the rest.
template <class Int>
BasicList<Int> points_within(BasicList<Int> list, const Int& roomy, const Int& max_weight,
                             bool exact) {
  const std::size_t end = count_up_to(list, max_weight);
  std::size_t first = roomy > 0 ? count_up_to(list, roomy - (exact ? 1 : 0)) : 0;
  if (!exact && first > 0) --first;
  return first < end ? list.subspan(first, end - first) : BasicList<Int>();
}

/// Which sums of points can still lead to an answer that matters.
template <class Int>
struct Sieve {
  struct Test {
    double per_weight;
    double per_member;
    double at_least;
  };
  static constexpr std::size_t max_tests = 2;

  Int max_weight = 0;
  /// Whatever follows fits on top of this weight: below it, only the best point matters, or if the
  /// weight must be exact, none.
  Int roomy_weight = 0;
  std::array<Test, max_tests> tests{};
  std::size_t test_count = 0;
  BasicSums<Int> unit{1, 1};  ///< what the tests count wide totals in

  bool passes(const Int& weight, const Int& profit, std::int32_t members) const {
    for (std::size_t i = 0; i < test_count; ++i) {
      const double priced = in_units(profit, unit.profit) -
                            tests[i].per_weight * in_units(weight, unit.weight) -
                            tests[i].per_member * members;
      if (priced < tests[i].at_least) return false;
    }
    return true;
  }

 private:
  static double in_units(const Int& total, [[maybe_unused]] const Int& one) {
    if constexpr (IsWide<Int>) {
      return ratio(total, one);
    } else {
      return static_cast<double>(total);
    }
  }
};

}  // namespace tka::detail
