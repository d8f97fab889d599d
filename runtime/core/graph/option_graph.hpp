#pragma once

#include <span>

#include "core/graph/graph.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {

/// The graph of an instance in which every option of an undecided vertex keeps an edge of its own,
/// so that what prices tell of edges can be said of options.
class OptionGraph {
 public:
  OptionGraph(const Instance& instance, Allowance& allowance);

  const Graph& graph() const { return graph_; }
  /// By option: its edge, or `no_edge` if it is its vertex's only one.
  std::span<const std::uint32_t> option_edges() const { return option_edges_; }

  /// Marks the options whose edges are marked, and those that have none.
  Marks options_of(const Marks& edges) const;

 private:
  Trails trails_;
  Vector<std::uint32_t> option_edges_;
  Graph graph_;
};

/// Marks the options that some answer within the capacity takes.
Marks usable_options(const Instance& instance, Allowance& allowance);

}  // namespace tka::detail
