#pragma once

#include "core/model/incumbent.hpp"
#include "core/relax/oracle.hpp"

namespace tka::detail {

/// Whether its further limits are all counts, and have few values together.
bool has_small_counts_alone(const Instance& instance);

/// The graph that the search works on. Counts with few values go into its items, where they leave
/// no gap; the others are resources. The trails leave out the sets that go to `decided`.
Graph graph_for_search(const Instance& instance, const Marks* allowed, Vector<Sets>& decided,
                       Trails& trails, Allowance& allowance);

struct InstanceSearch {
  const Marks* allowed = nullptr;  ///< by option; none allows all
  bool is_core = false;            ///< as in SearchOptions
  bool root_only = false;          ///< just the relaxation's bound, and the answers that it meets
};

/// Unfolds an instance, and settles the incumbent by a Search. It starts from `prices`, and leaves
/// its root's there. With side constraints, an answer's stated weight may be too high.
void search_instance(const Instance& instance, const InstanceSearch& options, Prices& prices,
                     Incumbent& incumbent, Allowance& allowance);

/// Marks the options whose reduced cost leaves a profit within reach. It takes a dual on the whole
/// graph.
Marks options_that_reach(const Instance& instance, Real profit, Allowance& allowance);

}  // namespace tka::detail
