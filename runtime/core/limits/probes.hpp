#pragma once

#include <span>
#include <vector>

#include "core/limits/pricer.hpp"
#include "core/limits/ranges.hpp"

namespace tka::detail::limits {

/// Bounds on the rest of an answer, at the best prices and at others around them.
///
/// At the best prices a partial answer loses nothing by straying from the limits. At the others it
/// loses what the rest must give up to make up for that. So the least of all these bounds is near
/// to that of a linear programme for each partial answer, for the cost of a few multiplications.
struct Probes {
  std::size_t count = 0;            ///< the first has the best prices
  std::vector<double> prices;       ///< by coordinate: the best, and 0 for a load
  std::vector<std::size_t> varied;  ///< the coordinates that have any shift
  std::vector<double> shifts;       ///< by coordinate, then probe: from those
  Vector<double> inside;            ///< by item, then probe
  Vector<double> outside;           ///< likewise, with the worth of the item's own rating
};

/// `gap` is about how far below the bound answers are still wanted. The pricer is left at the
/// graph's own prices. A graph with products gets one probe that tells nothing.
Probes probes_for(Pricer& pricer, const Ranges& ranges, double gap, double min_budget_price);

}  // namespace tka::detail::limits
