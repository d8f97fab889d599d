#pragma once

#include "core/model/incumbent.hpp"
#include "core/query/paper_methods.hpp"
#include "core/relax/oracle.hpp"

namespace tka::detail {

/// Settles the incumbent on an instance in integers: by `fix_and_search`, with the paper's methods
/// around it.
///
/// With one budget and an epsilon, the time is polynomial. The bound may then stay above the
/// cutoff.
void maximise(const Instance& instance, const Strategy& strategy, Prices& prices,
              Incumbent& incumbent);

}  // namespace tka::detail
