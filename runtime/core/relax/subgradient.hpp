#pragma once

#include <functional>

#include "core/relax/oracle.hpp"

namespace tka::detail {

struct DescentOptions {
  /// The first step is Polyak's for this fall of the bound, but at most `greatest_step`.
  double expected_fall;
  double greatest_step;
  int rounds;
  /// By resource: the Euclidean length of its uses, at least 1. Steps are scaled by it.
  std::span<const double> lengths;
  /// Is shown each column, with the best bound so far and the column's share of the average of the
  /// later ones, which nears the optimum of the relaxation. It returns whether to go on.
  std::function<bool(const MasterColumn&, double bound, double share)> visit;
};

struct Descent {
  Prices prices;
  double bound;
};

/// Lowers the bound by subgradient steps with momentum (Camerini, Fratta and Maffioli, 1975), from
/// the oracle's own prices. This is for thousands of prices, which cutting planes cannot serve. It
/// takes a call of the oracle a round, and leaves the oracle at the prices of the least bound.
Descent descend(Oracle& oracle, const DescentOptions& options, Allowance& allowance);

}  // namespace tka::detail
