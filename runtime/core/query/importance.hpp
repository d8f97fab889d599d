#pragma once

#include "core/query/optimiser.hpp"
#include "core/verify/verifier.hpp"

namespace tka::detail {

/// A loss for each member of an answer, of which nothing is known yet.
std::vector<std::vector<Loss>> unknown_losses(std::span<const Sets> sets, std::size_t named_sets);

/// Fills in the losses of an optimal answer, each as soon as it is known, so a limit leaves those
/// so far. Members share lists where they can. Any other takes a search of the same problem without
/// it. Both run on several threads. `request` is the one that the problem was made from.
void find_importance(Optimiser& optimiser, const Request& request, const Budget& budget,
                     const Capacity& capacity, Verifier& verifier, Findings& best);

}  // namespace tka::detail
