#pragma once

#include "core/rows/hlrec.hpp"

namespace tka::detail {

/// RecDP, the paper's recursive baseline: the accepting row, with both sides of a step called once
/// for each right-hand side. Nothing is shared, so it is exponential in the depth of the tree.
LazyRow accepting_row_by_rec(Hlrec& hlrec, Context& context);

}  // namespace tka::detail
