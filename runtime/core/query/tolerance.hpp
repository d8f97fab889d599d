#pragma once

#include "core/presolve/scale.hpp"

namespace tka::detail {

/// What may stand between an answer and the optimum. By default, nothing.
struct Tolerance {
  double epsilon = 0;
  /// Whether profits that do not fit 64 bits may be compared to nine digits.
  bool allows_rounding = false;
  Scale profits{};  ///< leads from the instance's profits to the true ones

  /// Whether a share of the instance's profits is not quite that share of the true ones.
  bool is_distorted() const { return !profits.is_linear(); }
  /// The epsilon to search with, so that `is_met` nearly always holds afterwards.
  double for_search() const { return is_distorted() ? epsilon / 2 : epsilon; }

  /// Whether an answer is as near its bound as `epsilon` asks.
  bool is_met(const Wide& profit, const Wide& bound) const {
    return epsilon > 0 && profit > 0 && profits.relative_gap(profit, bound) <= epsilon;
  }
  /// Whether it is so near that it counts as optimal.
  bool is_negligible(const Wide& profit, const Wide& bound) const {
    constexpr double well_within_nine_digits = 5e-10;
    return allows_rounding && profits.relative_gap(profit, bound) <= well_within_nine_digits;
  }
};

}  // namespace tka::detail
