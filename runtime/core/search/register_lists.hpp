#pragma once

#include "core/search/lists.hpp"

namespace tka::detail {

/// The labelling algorithm for a graph with registers, at the graph's own prices. A label is
/// dropped once the best of its item's contexts leaves the level out of reach. A graph with shares
/// has no contexts, so there only dominance drops any.
ListResult answers_with_registers(Pricer& pricer, const ListOptions& options, Trails& trails);

}  // namespace tka::detail
