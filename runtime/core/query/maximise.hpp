#pragma once

#include "core/model/incumbent.hpp"
#include "core/query/paper_methods.hpp"
#include "core/relax/oracle.hpp"

namespace tka::detail {

/// Settles the incumbent on an instance in integers: fixing on the tree, and then the search on the
/// options that this leaves, which `open` gets. It starts from `prices`, and leaves the latest
/// there. With side constraints, an answer's stated weight may be too high.
void fix_and_search(const Instance& instance, const Plan& plan, Prices& prices,
                    Incumbent& incumbent, std::optional<Marks>& open, Allowance& allowance);

/// The same, with the paper's methods around it.
///
/// With one budget and an epsilon, the time is polynomial. The bound may then stay above the
/// cutoff.
void maximise(const Instance& instance, const Strategy& strategy, Prices& prices,
              Incumbent& incumbent);

}  // namespace tka::detail
