#pragma once

#include <memory>
#include <optional>

#include "core/relax/oracle.hpp"

namespace tka::detail {

class RegisterPricer;
class SharePricer;

/// The oracle for a graph. The *inside* pass goes up, and finds each item's best Lagrangian value.
/// The *outside* pass goes down, and finds the best value of the rest of an answer through it.
/// Together they bound each edge. Either pass takes linear time.
///
/// Safe rounding: an edge's value is rounded once, to a fixed point that leaves room for any sum,
/// and sums are exact. Each figure that comes out is raised by the most that all those roundings
/// could have taken off.
class Pricer final : public Oracle {
 public:
  /// The graph is not empty, and must outlive the pricer.
  Pricer(const Graph& graph, Allowance& allowance);
  ~Pricer() override;

  const Graph& graph() const { return graph_; }
  Allowance& allowance() const { return allowance_; }
  /// Every derivation's profit lies between these.
  Real min_profit() const { return min_profit_; }
  Real max_profit() const { return max_profit_; }

  std::span<const Resource> resources() const override { return resources_; }
  Penalties penalties() const override { return graph_.penalties; }
  double profit_scale() const override;
  double work() const override { return 2 * graph_.work(); }
  std::optional<MasterColumn> best(const Prices& prices) override;

  /// From now on, the budget is this, and the prices to start from are these.
  void restart(std::int64_t capacity, const Prices& prices);

  /// From now on, each unit of weight earns up to this much more, the higher up its edge is. That
  /// breaks ties, but values are then no bounds.
  void perturb(double per_weight);

  /// The inside pass, unless it was last run at these prices. The members below are about them.
  void pass_up(const Prices& prices);
  double bound() const { return best_value_ + constant_; }
  double margin() const { return margin_; }
  /// Values no further apart than this tie: each of two may be off by the margin, either way.
  double tie() const { return 4 * margin_; }
  /// By load: the prices of all the caps from one up.
  std::span<const double> load_prices(std::int32_t cap) const {
    return {load_prices_.data() + (cap + 1) * graph_.loads(), graph_.loads()};
  }
  double rating_value(Item item) const;
  /// The part of the bound that penalties add, where they are credited more than they are charged.
  double penalty_value() const { return penalty_value_; }

  /// For a graph with shares: one with none, which holds every answer whose value is `level` or
  /// more. None if that is too large: see `expand_shares`.
  std::optional<Graph> expanded(double level, Trails& trails,
                                std::size_t edges_allowed_anyway = 0) const;
  /// For each of some edges: `bound_through`, or with shares an estimate of it that may be too low.
  Vector<double> estimates_through(std::span<const EdgeId> edges);

  // These are for a graph with no shares.
  /// The outside pass, unless it has been run. Those with `outside` or `through` need it. With
  /// hulls, it leaves out what cannot reach the level.
  void pass_down(double level = -HUGE_VAL);
  /// No answer that takes an edge has a higher value. The difference from `bound()` is the edge's
  /// *reduced cost*.
  double bound_through(EdgeId edge) const;
  /// For a graph with hulls. Its values leave out `constant()`: the prices times the limits.
  const RegisterPricer& hulls() const { return *hulls_; }
  double constant() const { return constant_; }

  // The rest are for a graph with no registers.
  /// An item's inside or outside value, plus the prices times the limits.
  double bound_inside(Item item) const { return bound_of(inside_[item]); }
  double bound_outside(Item item) const { return bound_of(outside_[item]); }
  /// How far the edge falls short of the best for its own item.
  double shortfall(EdgeId edge) const;

 private:
  static constexpr std::int64_t unreached = minus_infinity / 2;

  void measure_side();
  void price_side();
  Real measure_penalties();
  double hull_bound_through(EdgeId edge) const;
  double perturbation_at(EdgeId edge) const { return static_cast<double>(edge) * perturbation_; }
  double own_value(EdgeId edge) const;
  std::int64_t fixed_value(EdgeId edge) const {
    return static_cast<std::int64_t>(scale_ * own_value(edge));
  }
  double bound_of(std::int64_t fixed) const {
    return fixed == unreached ? -Allowance::unlimited
                              : static_cast<double>(fixed) * unit_ + constant_;
  }
  MasterColumn chosen_column() const;
  void add_side_totals(MasterColumn& column) const;

  const Graph& graph_;
  Allowance& allowance_;
  Vector<Resource> resources_;
  Real min_profit_;
  Real max_profit_;
  double profit_magnitude_;
  double profit_error_ = 0;  // in those two
  Vector<Real> greatest_penalties_;
  double relative_error_ = 0x1p-48;  // of the magnitude of a value's terms
  std::unique_ptr<SharePricer> shares_;
  std::unique_ptr<RegisterPricer> hulls_;

  Prices prices_;
  double per_weight_ = 0;
  double per_member_ = 0;
  double perturbation_ = 0;  // for each edge below
  Vector<double> load_prices_;
  Vector<EdgeId> priced_edges_;   // those whose side values change with the prices
  Vector<double> plain_profits_;  // by edge; 0 unless profits are real
  Vector<double> side_values_;    // by edge; empty for a graph with no side
  Vector<double> own_values_;     // by edge, for the registers

  double scale_ = 1;
  double unit_ = 1;
  double margin_ = 0;
  double constant_ = 0;
  double penalty_value_ = 0;
  double best_value_ = 0;
  double outside_level_ = HUGE_VAL;  // down to which the outside pass is current
  Vector<EdgeId> choice_;
  Vector<std::int64_t> inside_;
  Vector<std::int64_t> outside_;
};

/// Sets what the penalties of a graph make of a column with that excess, by resource.
void settle_penalties(const Graph& graph, std::span<Real> excess, MasterColumn& column);

inline double Pricer::own_value(EdgeId id) const {
  const Edge& edge = graph_.edges[id];
  return static_cast<double>(edge.profit) -
         (per_weight_ - perturbation_at(id)) * static_cast<double>(edge.weight) -
         per_member_ * edge.members + (side_values_.empty() ? 0 : side_values_[id]);
}

inline double Pricer::bound_through(EdgeId id) const {
  if (hulls_) return hull_bound_through(id);
  const Edge& edge = graph_.edges[id];
  const std::int64_t outside = outside_[edge.result];
  return bound_of(outside == unreached
                      ? outside
                      : outside + fixed_value(id) + inside_[edge.a] + inside_[edge.b]);
}

}  // namespace tka::detail
