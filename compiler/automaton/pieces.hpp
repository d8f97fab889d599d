#pragma once

#include "automaton/stepwise.hpp"

namespace tkac {

/// Accepts where `inside` is a union of connected pieces, `tops` holds the highest vertex of each,
/// every piece is accepted by `piece` as a tree of its own, and no other vertex is chosen.
Stepwise in_pieces(const Stepwise& piece, const std::vector<Variable>& chosen, Variable tops,
                   Variable inside, Budget& budget);

}  // namespace tkac
