#pragma once

#include <functional>

#include "core/search/core_solver.hpp"
#include "core/search/node.hpp"

namespace tka::detail {

/// Gives the nodes of one search their bounds, their prices and the variables to branch on. It
/// offers the answers that it meets on the way.
class Bounder {
 public:
  explicit Bounder(const CoreSolver& solver) : solver_(solver) {}
  /// It goes on from where another is.
  Bounder(const CoreSolver& solver, const Bounder& other)
      : solver_(solver),
        work_(other.work_),
        alternating_work_(other.alternating_work_),
        alternations_(other.alternations_),
        uses_decomposition_(other.uses_decomposition_) {}

  /// By the Lagrangian dual, which is returned with the pricer at its prices. It is none if the
  /// node is pruned. `on_bound`, if given, hears of each bound on the way.
  std::optional<Dual> by_prices(SearchNode& node, Pricer& pricer,
                                const std::function<void(Real)>& on_bound = {});

  /// For a node with penalties whose dual is idle. It gets the prices of keeping every soft limit
  /// at the least weight, scaled until the dearest is worth its penalty. Their bound is no better,
  /// but they tell good edges from bad. The pricer ends at the node's prices.
  void price_by_least_weight(SearchNode& node, Pricer& pricer);

  /// Is shown the decomposition's pricer at its best prices, before the graph loses any edge.
  using Decomposed = std::function<void(Pricer&)>;

  /// By Lagrangian decomposition, for a node that has been priced. That also removes the edges that
  /// cannot reach the cutoff. False, and the node is as it was, where too few knapsacks bind,
  /// or where they gain too little and have not paid on an earlier node.
  bool by_decomposition(SearchNode& node, const Decomposed& visit);

  /// A new branch, in the way of its parent.
  void price_branch(SearchNode& node);

  /// All that it has taken.
  double work() const { return work_; }
  bool uses_decomposition() const { return uses_decomposition_; }

 private:
  bool by_copies(SearchNode& node, const Decomposed& visit);
  void alternate_if_due(const Graph& graph, Decomposition& oracle, const Prices& prices);
  void take_bound(SearchNode& node, double bound) const;

  CoreSolver solver_;
  double work_ = 0;
  double alternating_work_ = 0;
  std::uint32_t alternations_ = 0;
  bool uses_decomposition_ = false;
};

/// Whether the relaxation keeps every limit, soft or hard, at no loss. Then nothing has a price,
/// and many edges may tie.
bool is_idle(const Dual& dual, const Pricer& pricer);

/// Whether enough limits bind at a priced node. It is a quick test, which `by_decomposition`
/// refines.
bool may_be_worth_decomposing(const SearchNode& node);

/// Sets what a node needs to branch. The pricer is at the dual's prices.
void plan_branching(SearchNode& node, Pricer& pricer, const Dual& dual, const Trails& trails);

/// About how many decisions a graph's profits come from. A core with registers still earns those of
/// the vertices that were fixed on the tree.
inline double decisions_behind(const Graph& graph) {
  return std::max(static_cast<double>(graph.items()),
                  graph.has_registers() ? graph.resources[member_resource].magnitude : 0);
}

/// With shares the reduced costs are not at hand, so the first core is safely small: its gap is
/// this share of what one decision is worth.
inline constexpr double first_share_of_a_decision = 0.01;

}  // namespace tka::detail
