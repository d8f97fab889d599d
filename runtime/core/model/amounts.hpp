#pragma once

// Weights and profits are integers. A template on `Int` serves both std::int64_t, which every
// search counts in, and Wide, for the lists that settle what rounding leaves open; the 64-bit form
// of `BasicName` is called `Name`.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>

#include "base/wide.hpp"

namespace tka::detail {

template <class Int>
concept IsWide = std::same_as<Int, Wide>;

inline constexpr std::int64_t infinity = std::numeric_limits<std::int64_t>::max();
inline constexpr std::int64_t minus_infinity = std::numeric_limits<std::int64_t>::min();

/// The sizes of an answer's weights, or of its uses of another resource, add up to at most this. So
/// a few such sums can be added and subtracted without a test.
inline constexpr std::int64_t max_total_use = std::int64_t{1} << 60;

/// The same for the sizes of the profits. A Real holds every such sum exactly.
inline constexpr std::int64_t max_total_profit = infinity >>
                                                 std::max(63 - std::numeric_limits<Real>::digits,
                                                          0);

/// That of no answer.
inline constexpr Real no_profit = -std::numeric_limits<Real>::infinity();

/// The greatest profit that a bound allows, saturated.
inline std::int64_t integer_bound(Real bound) {
  if (bound >= 0x1p63L) return infinity;
  return bound <= -0x1p63L ? minus_infinity : static_cast<std::int64_t>(std::floor(bound));
}

/// For terms that are not negative.
inline std::int64_t saturating_add(std::int64_t a, std::int64_t b) {
  return a > infinity - b ? infinity : a + b;
}

template <class Int>
struct BasicSums {
  Int weight;
  Int profit;
};
using Sums = BasicSums<std::int64_t>;

/// Two orders on anything with a weight and a profit. The other total breaks ties.
inline constexpr auto lighter = [](const auto& a, const auto& b) {
  return a.weight != b.weight ? a.weight < b.weight : a.profit > b.profit;
};
inline constexpr auto richer = [](const auto& a, const auto& b) {
  return a.profit != b.profit ? a.profit > b.profit : a.weight < b.weight;
};

}  // namespace tka::detail
