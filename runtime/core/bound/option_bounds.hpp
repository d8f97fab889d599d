#pragma once

#include <optional>

#include "core/bound/pricer.hpp"
#include "core/model/incumbent.hpp"

namespace tka::detail {

/// For each option, a bound on the profit of the answers that take it.
struct OptionBounds {
  /// How far below `greatest` each one's is, in units of `unit`. Rounding may have added 2^-23 of
  /// it.
  Vector<float> reduced_costs;
  double unit = 1;
  double greatest = 0;
  double tie = 0;  ///< an option that is no further below is as good as the best
  std::optional<Prices> without_counters{};  ///< the prices, if the bounds are of such a relaxation
  double error = 0;                          ///< of any sum of worths at those, in doubles

  /// Marks the options whose bound is at least `floor`.
  Marks down_to(double floor) const;
  /// For the answers that earn at least `floor`. None for an instance with no counters.
  std::optional<LayerTest> layer_test(double floor, const Instance& instance) const;
  /// About the greatest floor that keeps `count` options besides those that tie.
  double floor_for(double count) const;
  /// Whether many more options tie than one for each vertex, as when profit equals weight.
  bool has_many_ties(const Instance& instance) const;
};

/// What is left of an instance: every answer that beats the incumbent.
struct Narrowed {
  Instance instance;
  std::optional<LayerTest> layer_test{};
};

/// Solves ever larger cores of the least decided options, while that improves the answer and its
/// reduced costs leave more than a core. `ranks`, if given, picks them instead of `bounds`.
/// None if that proves the incumbent.
std::optional<Narrowed> narrowed_by_cores(const Instance& instance, const OptionBounds& bounds,
                                          const OptionBounds* ranks, double first_core,
                                          Incumbent& incumbent, Allowance& allowance);

}  // namespace tka::detail
