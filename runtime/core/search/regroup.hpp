#pragma once

#include "core/relax/pricer.hpp"

namespace tka::detail {

/// The same answers, with the independent decisions of a graph joined in the order that keeps its
/// lists shortest. The graph has no registers. It takes quadratic time at worst.
///
/// A decision's *regret* is what its second best alternative loses. Those of the greatest regret
/// come first: they add few labels, so early lists stay short, and later ones have tight bounds.
/// With one resource, those whose regret is small beside the gap to `level` go by falling weight,
/// since sums of the heavy ones cluster, and the light ones would fill the spaces between.
/// But a binding limit that few of them touch, such as one group's, is settled first and alone. Its
/// slack is then charged in full, and its coordinate stops telling labels apart.
Graph regrouped(Pricer& pricer, Real level, Trails& trails);

}  // namespace tka::detail
