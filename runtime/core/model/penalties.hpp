#pragma once

// A `min`, `max` or `abs` of totals becomes a *penalty*: a variable that is at least 0, and at
// least the excess of each of some *soft* limits. An answer takes the least such value, and pays it
// from its profit, or adds it to its use of another limit. So min(a, 5) is 5 less the excess of a
// >= 5.

#include <algorithm>
#include <cstdint>
#include <span>

#include "base/rational.hpp"

namespace tka::detail {

/// An *account* is what sums and penalties pay into: a limit, by its number, or else this.
inline constexpr std::int32_t profit_account = -1;

struct Penalty {
  std::int32_t first;  ///< its soft limits
  std::int32_t end;
  std::int32_t account;  ///< which comes before them
};

/// The penalties of an instance, on its resources. Each comes after the one whose limit it adds to,
/// and has the same unit as that limit.
struct Penalties {
  std::span<const Penalty> all{};
  double cost = 1;  ///< of a unit, in profit

  bool empty() const { return all.empty(); }

  /// Those that the profit pays. They come first.
  std::span<const Penalty> of_the_profit() const {
    return {all.begin(), std::ranges::partition_point(all, [](const Penalty& own) {
              return own.account == profit_account;
            })};
  }

  /// Adds each penalty to the `excess` of its account, and returns the units that the profit pays.
  /// `excess` is by resource. `visit(penalty, units)` hears of each.
  template <class T>
  T settle(std::span<T> excess, auto visit) const {
    T paid = 0;
    for (std::size_t last = all.size(); last-- > 0;) {
      const Penalty& penalty = all[last];
      T units = 0;
      for (std::int32_t i = penalty.first; i < penalty.end; ++i) units = std::max(units, excess[i]);
      (penalty.account == profit_account ? paid : excess[penalty.account]) += units;
      visit(penalty, units);
    }
    return paid;
  }
  template <class T>
  T settle(std::span<T> excess) const {
    return settle(excess, [](const Penalty&, T) {});
  }

  /// What a unit of a penalty is charged at some prices, and what its limits credit it with.
  Real charge_for(const Penalty& penalty, std::span<const double> prices) const {
    return penalty.account == profit_account ? cost : prices[penalty.account];
  }
  static Real credit_for(const Penalty& penalty, std::span<const double> prices) {
    Real sum = 0;
    for (std::int32_t i = penalty.first; i < penalty.end; ++i) sum += prices[i];
    return sum;
  }

  /// Scales prices down until no credit exceeds its charge. Beyond that, a bound only rises.
  void limit(std::span<double> prices) const {
    for (const Penalty& penalty : all) {
      const Real charge = charge_for(penalty, prices);
      const Real credit = credit_for(penalty, prices);
      for (std::int32_t i = penalty.first; credit > charge && i < penalty.end; ++i)
        prices[i] = static_cast<double>(prices[i] * (charge / credit));
    }
  }
};

}  // namespace tka::detail
