#pragma once

#include <optional>

#include "core/model/incumbent.hpp"
#include "core/relax/oracle.hpp"
#include "tka/detail/plan.hpp"

namespace tka::detail {

/// Whether pricing the tree is quicker than building its graph at once.
bool is_worth_fixing_on_the_tree(Vertex vertices, const Plan& plan, const Context& context);

/// Settles the incumbent by a search. It starts from `prices`, and leaves the latest there. With
/// side constraints, an answer's stated weight may be too high.
///
/// A large tree first gets reduced-cost fixing before any graph is built, by about ten passes for
/// each limit that binds. Ever larger cores of the least decided options are solved while that
/// improves the answer. `open` then gets the marks of the options that can still reach the cutoff,
/// unless the prices tell nothing. Where no limit has a price, all that is first done without the
/// limits.
void fix_and_search(const Instance& instance, const Plan& plan, Prices& prices,
                    Incumbent& incumbent, std::optional<Marks>& open, Allowance& allowance);

}  // namespace tka::detail
