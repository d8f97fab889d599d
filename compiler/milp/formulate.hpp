#pragma once

#include <functional>
#include <string_view>

#include "milp/milp.hpp"
#include "tka/detail/model.hpp"

namespace tkac {

/// A model on one input as a MILP: a unit of flow through the runs of the automaton, whose linear
/// relaxation is the hull of the logic; a row for each limit; and a chain of probabilities for each
/// product along the path. Throws what a solve would for bad input.
Milp formulate(const tka::detail::Program& program, const tka::Tree& tree,
               const tka::detail::Data& data, const tka::Capacity& capacity,
               const std::function<std::string_view(tka::Vertex)>& id_of);

}  // namespace tkac
