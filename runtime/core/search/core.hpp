#pragma once

#include <algorithm>

#include "core/relax/pricer.hpp"

// Reduced-cost fixing, and the *core* that it leaves (Balas and Zemel, 1980): the edges that the
// bound is least sure of. Each function takes a pass or two, at the pricer's latest prices.

namespace tka::detail {

/// In edges that have a reduced cost. Lists on fewer cost less than a pricing pass.
inline constexpr std::size_t smallest_core = 40;
/// Cutting a core from a graph with more edges costs more than solving it. So its cores are a share
/// of it, and are nodes of their own.
inline constexpr std::size_t large_graph = 3000;

/// Whether a part saves too little to be priced anew.
inline bool is_hardly_smaller(const Graph& part, const Graph& whole) {
  constexpr std::size_t edges_per_saved_edge = 5;  // so all the passes add up to five on the whole
  return edges_per_saved_edge *
             (whole.edges.size() - std::min(part.edges.size(), whole.edges.size())) <
         whole.edges.size();
}

/// Marks the edges that could be part of an answer that earns `level`. With shares that is all of
/// them: there a core is an expansion.
Marks edges_that_reach(Pricer& pricer, Real level);

/// For a part of a priced graph, in which only answers that earn the level matter: lowers the
/// leeway of the soft limits that the profit pays for.
void limit_penalties(Graph& part, const Pricer& whole, Real level);

/// The cost of that rank among those above `tie`; infinity if there are fewer.
double cost_at_rank(Vector<double> costs, std::size_t rank, double tie);
/// About the reduced cost of that rank among those that are not 0; infinity if there are fewer.
double reduced_cost_at(Pricer& pricer, std::size_t rank);

/// About the logarithm of the number of derivations that reach `level`, up to a constant: each
/// counts for less, the more its reduced cost is. The work of lists grows with it.
double entropy_above(const Pricer& pricer, Real level);

/// Learns up to which entropy lists finish a branch quickly.
class EntropyLimit {
 public:
  bool admits(double entropy);
  /// From lists that took `work`.
  void learn(double entropy, double work, bool have_finished);

 private:
  double limit_ = 5;  // some 150 derivations, which any lists finish
};

}  // namespace tka::detail
