#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <span>

#include "core/model/amounts.hpp"

// Pareto lists of *points*: anything with a weight and a profit. Every list in the solver is in the
// order `lighter`, and is merged and filtered here.

namespace tka::detail {

/// Which points a point dominates, of those that earn no more.
enum class Dominance {
  none,         ///< they have further coordinates, which the caller compares
  same_weight,  ///< a lighter point is no better, where the weight must be exact
  no_lighter,
};

inline Dominance dominance_for(bool exact_weight) {
  return exact_weight ? Dominance::same_weight : Dominance::no_lighter;
}

/// A list whose points are read through a function that keeps their order.
template <class Point, class Shift = std::identity>
struct ShiftedList {
  std::span<const Point> points;
  [[no_unique_address]] Shift shift{};
};

template <class Point, class Shift>
ShiftedList<Point, Shift> shifted(std::span<const Point> points, Shift shift) {
  return {points, shift};
}

inline constexpr auto any_point = [](const auto&) { return true; };

/// The merge of Nemhauser and Ullmann (1969), in linear time. It writes the undominated points of
/// two lists that `is_wanted` accepts, and returns their end. `out` has room for both lists. If
/// `b` is empty, it may be at or before the start of `a`.
template <class Point, class ShiftA, class ShiftB, class Filter = decltype(any_point)>
Point* merge_pareto(const ShiftedList<Point, ShiftA> a, const ShiftedList<Point, ShiftB> b,
                    const Dominance dominance, Point* out, Filter is_wanted = any_point) {
  const Point* x = a.points.data();
  const Point* y = b.points.data();
  const Point* const x_end = x + a.points.size();
  const Point* const y_end = y + b.points.size();
  if (x == x_end && y == y_end) return out;
  const bool starts_in_b = x == x_end || (y != y_end && lighter(b.shift(*y), a.shift(*x)));
  *out = starts_in_b ? b.shift(*y++) : a.shift(*x++);
  auto heaviest = out->weight;
  auto richest = out->profit;
  out += is_wanted(*out) ? 1 : 0;

  // There is no branch on the points: which of them come next, or stay, is unpredictable.
  const auto take = [&](const Point& next) {
    const bool is_undominated = dominance == Dominance::no_lighter ? next.profit > richest
                                : dominance == Dominance::none     ? true
                                                                   : next.weight > heaviest;
    heaviest = next.weight;
    richest = std::max(richest, next.profit);
    *out = next;
    out += is_wanted(next) && is_undominated ? 1 : 0;
  };
  while (x != x_end && y != y_end) {
    const Point& of_a = a.shift(*x);
    const Point& of_b = b.shift(*y);
    const auto from_b = static_cast<std::ptrdiff_t>(
        decltype(heaviest)(of_b.weight - (of_b.profit > of_a.profit ? 1 : 0)) < of_a.weight);
    take(*(from_b != 0 ? &of_b : &of_a));
    y += from_b;
    x += 1 - from_b;
  }
  for (; x != x_end; ++x) take(a.shift(*x));
  for (; y != y_end; ++y) take(b.shift(*y));
  return out;
}

/// Leaves the undominated ones of some points in any order, as a list.
template <class Points>
void keep_undominated(Points& points) {
  if (!std::ranges::is_sorted(points, lighter)) std::ranges::sort(points, lighter);
  using Point = typename Points::value_type;
  const Point* const end = merge_pareto(ShiftedList<Point>{points}, ShiftedList<Point>{},
                                        Dominance::no_lighter, points.data());
  points.resize(static_cast<std::size_t>(end - points.data()));
}

}  // namespace tka::detail
