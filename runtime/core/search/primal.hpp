#pragma once

#include <optional>

#include "core/search/local_search.hpp"
#include "core/search/neighbourhoods.hpp"
#include "core/search/node.hpp"

namespace tka::detail {

/// The primal heuristics of a search that lists alone do not finish. They offer answers and never
/// move a bound. Rounding and neighbourhoods keep within a share of the work, which grows while
/// they succeed. Seeking feasibility counts towards that share, but does not wait for it. Local
/// search has another.
class PrimalHeuristics {
 public:
  explicit PrimalHeuristics(const CoreSolver& solver) : solver_(solver) {}
  /// It goes on from where another is, but draws other neighbourhoods.
  PrimalHeuristics(const CoreSolver& solver, const PrimalHeuristics& other, std::uint32_t seed);

  /// Seeks any answer at all, near the best derivation at `prices`. The price of each limit
  /// that is broken rises ever faster, and none falls, so profit counts for less and less. The
  /// pricer ends at `prices` again.
  void seek_feasibility(Pricer& pricer, const Prices& prices);
  /// The same for an answer that keeps the soft limits too. From an idle dual, the first prices
  /// just break ties, so it often finds one at the bound.
  void seek_no_penalty(Pricer& pricer, const Prices& prices);

  /// Solves the part of a node that its mix uses (RENS; Berthold, 2014).
  void round(const SearchNode& node);

  // For these two, the pricer has the same edges as the graph.
  /// The local search is on the largest such node that it serves.
  void start_local_search(const SearchNode& node, Pricer& pricer);
  /// Neighbourhoods are drawn from the largest such graph, or from one with hulls, which is a root.
  void draw_neighbourhoods_from(const Graph& graph, Pricer& pricer);

  /// Runs the local search and the neighbourhoods, as far as their shares allow.
  void improve();

  /// Their trails must be kept.
  void for_each_graph(auto visit) {
    if (neighbourhoods_) visit(neighbourhoods_->graph());
    if (local_search_) visit(local_search_->graph());
  }

 private:
  bool is_within_its_share() const;
  void search_locally();
  void raise_prices(Pricer& pricer, const Prices& prices, bool allows_penalty);
  void run(Technique technique, auto heuristic);

  CoreSolver solver_;
  std::optional<NeighbourhoodSearch> neighbourhoods_;
  std::optional<LocalSearch> local_search_;
  double local_work_ = 0;
  double work_ = 0;
  double reward_ = 0;
};

}  // namespace tka::detail
