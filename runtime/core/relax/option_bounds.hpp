#pragma once

#include "core/model/instance.hpp"

namespace tka::detail {

/// Whether so many of some decisions tie that reduced costs cannot tell a core from the rest, as
/// when profit equals weight. A few always do, by chance, and a core is at most an eighth of them.
inline bool are_many_ties(std::ptrdiff_t ties, std::ptrdiff_t decisions) {
  constexpr std::ptrdiff_t by_chance = 16;
  return ties > by_chance + decisions / 8;
}

/// For each option, a bound on the profit of the answers that take it.
struct OptionBounds {
  /// How far below `greatest` each one's is, in units of `unit`. Rounding may have added 2^-23 of
  /// it, which `down_to` allows for.
  Vector<float> reduced_costs;
  double unit = 1;
  double greatest = 0;
  double tie = 0;  ///< an option that is no further below is as good as the best

  /// Marks the options whose bound is at least `floor`.
  Marks down_to(double floor) const;
  /// About the greatest floor that keeps `count` options besides those that tie.
  double floor_for(double count) const;
  /// Whether many more options tie than one for each vertex.
  bool has_many_ties(const Instance& instance) const;
};

}  // namespace tka::detail
