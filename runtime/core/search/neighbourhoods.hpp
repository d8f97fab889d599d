#pragma once

#include <random>

#include "core/graph/edge_choices.hpp"
#include "core/search/core_solver.hpp"

namespace tka::detail {

/// Large neighbourhood search (Shaw, 1998) around the incumbent, on one priced graph.
///
/// A neighbourhood is the incumbent's derivation with a few more edges, each completed as the
/// prices like best. They are drawn at random, and the lower an edge's reduced cost, the likelier.
/// With registers an item has no one best completion, so a few vertices are drawn instead, and the
/// rest keep their sets. A Search solves it, within a little work. The number that is drawn grows
/// while that is enough.
class NeighbourhoodSearch {
 public:
  /// The pricer is at its best prices, on a graph with the same edges.
  NeighbourhoodSearch(Graph graph, Pricer& pricer);

  /// For the trails of its edges.
  Graph& graph() { return graph_; }

  void reseed(std::uint32_t seed) { random_.seed(seed); }

  /// Tries one neighbourhood. There must be an answer, with its sets. With registers it may take
  /// more than `work`.
  void improve(const CoreSolver& solver, double work);

 private:
  /// Where the further edges are mostly drawn from.
  enum class Focus { anywhere, some_limits, a_subtree };
  static constexpr std::size_t foci = 3;

  double draw();
  void follow(const CoreSolver& solver);
  Marks edges_in(Focus focus, double size);
  Marks by_edges(const Marks& is_in_focus, double size);
  void find_costs_of_vertices(const EdgeChoices& choices, std::size_t vertices);
  Marks by_vertices(const Marks& is_in_focus, double size, const CoreSolver& solver);

  Graph graph_;
  Vector<float> reduced_costs_;      // by edge
  Vector<float> costs_of_vertices_;  // with registers: the least of the edges that decide each

  // With no registers.
  Vector<EdgeId> best_priced_;  // by item
  Vector<EdgeId> preferred_;    // the incumbent's edge if it has the item, and else that
  Real followed_ = no_profit;
  std::array<double, foci> sizes_{};
  std::size_t tries_ = 0;
  std::mt19937 random_;  // NOLINT(*-msc32-c,*-msc51-cpp): the same input gives the same sets
};

/// Solves the marked part of a graph as far as some work allows, and offers what it finds. Whether
/// the work was enough.
bool search_part(const CoreSolver& solver, const Graph& graph, Marks keep, double work);

}  // namespace tka::detail
