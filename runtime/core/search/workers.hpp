#pragma once

#include "core/search/search.hpp"

namespace tka::detail {

/// Whether a search that has done this much work would gain by workers, and can have them.
bool is_worth_workers(Search& search, double work);

/// Takes all the open nodes of a search, and solves them by deterministic parallel branch and
/// bound.
///
/// A *worker* is a copy of the search, with nodes, trails and an incumbent of its own. In each
/// *round*, every worker takes nodes until it has done the same counted work, and hears nothing of
/// the others. Between rounds, the calling thread shares their answers and pseudo-costs, reports
/// the bound, and evens out their nodes. The number of workers follows the work so far, never the
/// number of threads. So the sets are the same however many threads run the workers.
void finish_by_workers(Search& search);

}  // namespace tka::detail
