#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/limits/graph.hpp"

namespace tka::detail::limits {

/// A price for each resource, and then for each cap. None is negative.
using Prices = std::vector<double>;

Prices prices_in(const Graph& graph);
void store_prices(const Prices& prices, Graph& graph);

/// One answer of a graph, whether it fits or not.
struct Column {
  Real profit = 0;
  std::vector<double> excess;  ///< like Prices: the use beyond each limit, or less than 0
  std::vector<EdgeId> edges;   ///< each before those under it

  bool fits() const;
  /// Its profit, less the price of its excess.
  double worth(const Prices& prices) const;
};

/// Limits on the size of any answer's totals.
struct Magnitudes {
  Real min_profit = 0;
  Real max_profit = 0;
  double profit = 0;           ///< of its terms together
  std::vector<double> excess;  ///< like Prices
  double additions = 0;        ///< that any one term goes through
};

class SharePricer;

/// Moves the limits into the objective. One scalar pass up the graph then finds the answer of the
/// greatest worth, and no answer that fits earns more than that.
///
/// Passes are in doubles. Every bound that comes out is raised by the most that rounding can have
/// taken off it.
class Pricer {
 public:
  Pricer(const Graph& graph, Allowance& allowance);
  ~Pricer();

  const Graph& graph() const { return graph_; }
  Allowance& allowance() const { return allowance_; }
  const Magnitudes& magnitudes() const { return magnitudes_; }

  /// The members below are about the latest prices.
  void pass_up(const Prices& prices);
  double bound() const { return best_worth_ + constant_; }
  double margin() const { return margin_; }
  Column best() const;

  /// By load: the prices of all the caps from one scope up.
  std::span<const double> load_prices(std::int32_t scope) const {
    return {load_prices_.data() + (scope + 1) * graph_.loads(), graph_.loads()};
  }
  double rating_worth(Item item) const {
    const Graph::Head& head = graph_.items[item];
    return head.rating == no_limit ? 0 : cap_prices_[head.scope] * static_cast<double>(head.rating);
  }

  /// For a graph with products: a graph with none, which holds every answer that is worth `level`.
  /// None if that is too large.
  std::optional<Graph> expanded(double level, Trails& trails) const;

  // The rest are for a graph with no products.
  double inside(Item item) const { return inside_[item]; }
  void pass_down();
  /// What the rest of an answer through an item, and the limits, can add to the item's own worth.
  double outside(Item item) const { return outside_[item] + constant_; }
  /// No answer that takes an edge is worth more.
  double bound_through(EdgeId edge) const;

 private:
  void price_edges(const Prices& prices);
  void add_cap_excess(Column& column) const;

  const Graph& graph_;
  Allowance& allowance_;
  Magnitudes magnitudes_;
  std::unique_ptr<SharePricer> shares_;
  Vector<double> profits_;

  std::vector<double> cap_prices_;
  std::vector<double> load_prices_;
  double margin_ = 0;
  double constant_ = 0;
  double best_worth_ = 0;
  Vector<double> gains_;
  Vector<double> inside_;
  Vector<double> outside_;
  Vector<EdgeId> choice_;
};

}  // namespace tka::detail::limits
