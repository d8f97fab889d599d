#pragma once

#include "core/graph/graph.hpp"

namespace tka::detail {

struct UnfoldOptions {
  const Marks* allowed = nullptr;  ///< by option; none allows all
  /// If given, it gets the sets of the vertices that have one option, and the trails leave them
  /// out.
  Vector<Sets>* decided = nullptr;
  /// If given, every option of a vertex that has several keeps an edge of its own. The index of
  /// each option's edge, or `no_edge`, goes here.
  Vector<EdgeId>* option_edges = nullptr;
  /// Gives the graph of `with_counts_in_keys(instance)`, without that copy.
  bool has_counts_in_keys = false;
};

/// The graph of an instance: the automaton, run up the tree on all options at once. It takes time
/// in proportion to the pairs of keys that meet at each step.
Graph unfold(const Instance& instance, Trails& trails, Allowance& allowance,
             const UnfoldOptions& options = {});

/// An instance's limits, and no edges. The magnitudes are of the options that it may get.
Graph blank_graph(const Instance& instance, const Magnitudes& magnitudes);

}  // namespace tka::detail
