#pragma once

#include "core/relax/dual.hpp"
#include "core/relax/pricer.hpp"

// Reduced-cost fixing, and the *core* that it leaves (Balas and Zemel, 1980): the edges that the
// bound is least sure of. Each function takes a pass or two, at the pricer's latest prices.

namespace tka::detail {

/// Marks the edges that could be part of an answer that earns `level`.
Marks edges_that_reach(Pricer& pricer, Real level);

/// About the reduced cost of that rank among those that are not 0; infinity if there are fewer.
double reduced_cost_at(Pricer& pricer, std::size_t rank);

/// Whether many more edges tie than the mix accounts for, as when profit equals weight. The bound
/// then cannot tell a core from the rest.
bool has_many_ties(Pricer& pricer, const Dual& dual);

/// A core of about `edges` edges, picked after perturbing the profits to break the ties. It holds
/// an optimum of the relaxation, and so usually an answer at the bound, but it proves nothing about
/// the other edges.
Graph perturbed_core(const Graph& graph, std::size_t edges, Trails& trails, Allowance& allowance);

}  // namespace tka::detail
