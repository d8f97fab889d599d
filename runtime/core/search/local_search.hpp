#pragma once

#include <optional>
#include <random>

#include "core/search/core_solver.hpp"
#include "core/search/weighted_rows.hpp"

namespace tka::detail {

/// Tabu search by Exchanges, through derivations that may break limits. It starts from the mix of
/// the dual, and needs no answer. So it serves where the answers near the bound are hard to hit, as
/// when many groups must be nearly equal, and the best one so far is far from them.
///
/// A step takes a broken limit, or else the profit, and makes the move that helps it at the least
/// cost: see WeightedRows. A move is an exchange, or a change in the units of a penalty, which is a
/// variable of its own here. A step takes about a microsecond, and a pass over the limits.
class LocalSearch {
 public:
  static bool serves(const Graph& graph);

  /// The pricer is at its best prices, on a graph with the same edges. `flows` are by edge.
  LocalSearch(Graph graph, Pricer& pricer, std::span<const float> flows);

  /// For the trails of its edges.
  Graph& graph() { return graph_; }

  void reseed(std::uint32_t seed) { random_.seed(seed); }

  double bound() const { return bound_; }
  /// About how far under that a good answer may lie: a usual exchange's profit for each limit that
  /// has a price. It is 0 before the first round.
  double usual_loss() const;

  /// Finds the exchanges anew, takes about one step for every two, and offers the best answer that
  /// it has met.
  void run_round(const CoreSolver& solver);

 private:
  class Round;
  struct State {
    Vector<EdgeId> chosen{};             ///< by item
    Vector<double> units{};              ///< by penalty
    std::optional<WeightedRows> rows{};  ///< from the first round on
  };

  void start_from_the_mix(std::span<const float> flows);
  void list_terms_of_penalties();

  Graph graph_;
  Vector<float> costs_;                                 // by edge, for Exchanges
  Vector<Vector<Exchanges::Term>> terms_of_penalties_;  // for one unit
  double bound_;
  double usual_cost_;
  State start_;
  State state_;
  double futile_rounds_ = 0;  // since the last better answer, or the last start
  double patience_;           // in such rounds
  std::minstd_rand random_;   // NOLINT(*-msc32-c,*-msc51-cpp): the same input gives the same sets
};

}  // namespace tka::detail
