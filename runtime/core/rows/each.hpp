#pragma once

#include "core/rows/axis.hpp"
#include "core/rows/hlrec.hpp"

namespace tka::detail {

/// The optimum of every subtree (Lemma 1) or of every complement of one (Lemma 2). `original` is
/// the instance that the axis was made from.
EachOptimum each_by_rows(Hlrec& hlrec, const Axis& axis, const Instance& original, Each each,
                         Context& context);

}  // namespace tka::detail
