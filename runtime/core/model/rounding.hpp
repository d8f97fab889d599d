#pragma once

#include "core/control/deadline.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {

/// The smallest powers of ten in which a wide instance's weights, and its profits, fit 64 bits.
WideSums unit_for(const WideInstance& instance);

enum class Side {
  /// Weights go down and profits up. Every true answer is one here, so bounds and "infeasible"
  /// hold.
  optimistic,
  /// Weights go up. Every answer here truly fits.
  cautious,
};

/// The instance, counted in `unit`. An optimistic one keeps every option, in the same order.
Instance rounded(const WideInstance& instance, const WideSums& unit, Side side, Deadline& deadline);

/// Of the options that earn or lose anything, the share that keep ten digits in `profit_unit`.
double share_of_sharp_profits(const WideInstance& instance, const Wide& profit_unit);

}  // namespace tka::detail
