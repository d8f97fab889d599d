#pragma once

#include <algorithm>
#include <map>
#include <optional>

#include "core/graph/edge_choices.hpp"
#include "core/graph/shared_room.hpp"
#include "core/relax/dual.hpp"
#include "core/relax/pricer.hpp"

namespace tka::detail {

/// A variable to branch on: whether a vertex is in a set. The relaxation is divided on it.
struct Fractional {
  Vertex vertex;
  Sets set;     ///< one bit
  double flow;  ///< the share of the mix that puts it in
  double size;  ///< the price of the resources that turn on it
};

/// Stands for a room among the pseudo-costs, with another entry after each halving. It has no size.
Fractional variable_for(const SharedRoom& room);

/// From the flow through each edge. Of variables that always go together, it gives one. It takes a
/// pass.
Vector<Fractional> fractional_variables(const Pricer& pricer, std::span<const double> flows,
                                        const Trails& trails);

/// By edge: the share of the mix that takes it.
Vector<double> flows_in(const Graph& graph, const Dual& dual);

/// How far each variable's branches have lowered the bound so far, for each unit of flow that they
/// moved (Benichou and others, 1971). For a new variable it is in proportion to its size.
class PseudoCosts {
 public:
  /// `falls` are those of the bound, with the vertex out of the set and in it.
  void note(const Fractional& variable, const std::array<double, 2>& falls);
  std::array<double, 2> expected_falls(const Fractional& variable) const;
  bool knows(const Fractional& variable) const {
    return all_.by_variable.contains({variable.vertex, variable.set});
  }

  /// Its *news* are the notes since they were last cleared.
  void add_news_of(const PseudoCosts& other);
  void clear_news() { news_ = {}; }

 private:
  struct Sums {
    std::array<double, 2> falls{};
    std::array<double, 2> moved{};

    void add(const Sums& other);
  };
  struct Table {
    std::map<std::pair<Vertex, Sets>, Sums> by_variable;
    Sums by_size;
  };

  Table all_;
  Table news_;
};

/// The product rule (Achterberg, 2007): a branching is only as good as both its sides.
double score_of(const std::array<double, 2>& falls);

/// The edges of one item, halfway along a chain.
struct Bisection {
  EdgeId first;
  EdgeId end;
  double flow;  ///< the share of the mix that takes them
  int chain;    ///< the edges that it halves

  Marks edges_in(const Graph& graph) const {
    Marks edges(graph.edges.size());
    std::fill(edges.begin() + first, edges.begin() + end, 1);
    return edges;
  }
};

/// The item halfway along a chain of edges by which the mix's heaviest and lightest columns
/// differ, if there is one.
///
/// That happens on deep trees, where taking a far vertex means taking the whole way to it. The mix
/// is then far from any answer, and the bound is loose. This branching halves the chain on both
/// sides.
std::optional<Bisection> bisecting_item(const Graph& graph, const Dual& dual);

}  // namespace tka::detail
