#pragma once

#include "core/graph/ranges.hpp"
#include "core/relax/pricer.hpp"

namespace tka::detail {

/// Appends *probes* to `prices`, which holds the best ones: other prices around those, at which to
/// bound labels too. Each costs a pass up and down, and a few multiplications for each label.
///
/// At the best prices a partial answer loses nothing by straying from the limits. At the others it
/// loses what the rest must give up to make up for that. So the least of all these bounds is near
/// to that of a linear programme for each label. Answers are wanted down to `level`.
void add_probes(Pricer& pricer, const Ranges& ranges, Real level, double min_weight_price,
                Vector<Prices>& prices);

}  // namespace tka::detail
