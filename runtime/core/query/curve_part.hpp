#pragma once

#include "core/relax/pricer.hpp"
#include "core/search/branch.hpp"

namespace tka::detail {

/// Some of the answers of a budget curve, with prices of their own. Those give a line above all of
/// them, which is a tangent of their relaxation.
class CurvePart {
 public:
  /// The graph is not empty.
  CurvePart(Graph graph, Allowance& allowance);

  const Graph& graph() const { return graph_; }
  /// At the latest prices.
  Pricer& pricer() { return pricer_; }
  const Prices& prices() const { return prices_; }
  double price() const { return prices_[weight_resource]; }
  /// No answer within that budget earns more. It is infinite until the part has been priced.
  Real bound_at(std::int64_t budget) const;

  /// Finds prices at which the relaxation weighs within `near` of a weight, and whose bound is
  /// within `slack` of the least. False if nothing is that light.
  bool price_near(std::int64_t weight, double near, double slack);

  /// Where one price serves a range of budgets that is wider than `width`, the relaxation takes a
  /// fraction of a large decision there. This marks the edges to branch on, or is empty.
  Marks edges_of_a_jump(double width) const;

 private:
  struct PricedWeight {
    double weight = 0;
    double price = 0;
  };

  Graph graph_;
  Pricer pricer_;
  Prices prices_;
  std::int64_t priced_at_ = 0;
  Real bound_ = -no_profit;  // there
  PricedWeight latest_;
  PricedWeight earlier_;
  // The edge of the relaxation's hull at those prices, if it has been found.
  std::int64_t light_end_ = no_limit;
  std::int64_t heavy_end_ = 0;
  std::optional<Bisection> bisection_;
};

}  // namespace tka::detail
