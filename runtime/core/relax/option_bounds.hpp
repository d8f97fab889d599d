#pragma once

#include "core/model/instance.hpp"

namespace tka::detail {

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
  /// Whether many more options tie than one for each vertex, as when profit equals weight.
  bool has_many_ties(const Instance& instance) const;
};

}  // namespace tka::detail
