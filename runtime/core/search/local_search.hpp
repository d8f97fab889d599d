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

  /// The pricer has the same edges, and `flows` are by edge. `usual_cost` is a low reduced cost.
  LocalSearch(const Graph& graph, const Pricer& pricer, std::span<const float> flows,
              double usual_cost);

  void reseed(std::uint32_t seed) { random_.seed(seed); }

  double bound() const { return bound_; }
  /// About how far under that a good answer may lie: a usual exchange's profit for each limit that
  /// has a price. It is 0 before the first round.
  double usual_loss() const { return usual_loss_; }

  /// Finds the exchanges anew, takes about one step for every two, and offers the best answer that
  /// it has met. The graph is the same each time.
  void run_round(const Graph& graph, const CoreSolver& solver);

 private:
  class Round;
  struct State {
    Vector<EdgeId> chosen;               ///< by item
    Vector<double> units{};              ///< by penalty
    std::optional<WeightedRows> rows{};  ///< from the first round on
  };

  Vector<float> costs_;                                 // by edge, for Exchanges
  Vector<Vector<Exchanges::Term>> terms_of_penalties_;  // for one unit
  double bound_;
  double usual_cost_;
  State start_;
  State state_;
  double futile_rounds_ = 0;  // since the last better answer, or the last start
  double patience_;           // in such rounds
  double usual_loss_ = 0;
  std::minstd_rand random_;  // NOLINT(*-msc32-c,*-msc51-cpp): the same input gives the same sets
};

}  // namespace tka::detail
