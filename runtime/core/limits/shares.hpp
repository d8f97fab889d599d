#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/limits/graph.hpp"

namespace tka::detail::limits {

/// Prices a graph with products along the path.
///
/// An item's worth now depends on the shares that arrive at it. Each answer of the item is a linear
/// function of those, so the best worth is convex. Every item is priced for no share and for its
/// greatest. Any other is bounded from below by the answers found so far, and from above by a
/// chord, and is priced only where the two differ and it could still win.
///
/// Shares count as parts of the greatest that can arrive at their item, so none overflows.
class SharePricer {
 public:
  /// Worths this near, as a share of their terms, are the same.
  static constexpr double tie = 2e-15;

  /// `gains` are by edge, without the scaled profits; they may change between passes.
  SharePricer(const Graph& graph, const Vector<double>& gains, Allowance& allowance);

  /// No part of an answer's scaled profits is less than the first, or more than the second.
  std::pair<double, double> reach() const;

  /// The greatest worth. `choice` gets the edges of an answer that has it.
  double pass_up(Vector<EdgeId>& choice);

  /// Of an answer whose edges come each before those under it.
  Real scaled_profit(std::span<const EdgeId> edges) const;

  /// Of an item at some share, after a pass.
  struct Estimate {
    double low;
    double high;
    bool is_exact;
    std::uint32_t sample;  ///< whose answer is worth `low`
  };
  Estimate estimate(Item item, const double* share) const;
  double worth(Item item, const double* share);
  /// An edge's own worth, and the share that it hands to operand number `index` of the graph.
  double own_worth(EdgeId edge, const double* share) const;
  void hand_on(std::size_t index, const double* share, double* out) const;

 private:
  static constexpr std::uint32_t no_sample = UINT32_MAX;

  /// An item's best answer at one share. That share, and then its slopes, are in `vectors_`.
  struct Sample {
    double worth;
    double intercept;
    EdgeId edge;
    std::uint32_t earlier;
  };

  const double* share_of(std::uint32_t sample) const { return &vectors_[2 * products_ * sample]; }
  const double* slopes_of(std::uint32_t sample) const { return share_of(sample) + products_; }
  void normalise();
  double chord(Item item, const double* share, std::uint32_t below, std::uint32_t above) const;
  /// False if it had to ask for operands first.
  bool try_sample(Item item);
  void add_sample(Item item, EdgeId edge);
  void sample(Item item, const double* share);

  const Graph& graph_;
  const Vector<double>& gains_;
  Allowance& allowance_;
  std::size_t products_;

  // Each has an entry for each product.
  Vector<double> handed_on_;   // by operand of the graph
  Vector<double> own_slopes_;  // by edge
  Vector<double> min_slopes_;  // by item
  Vector<double> max_slopes_;

  Vector<Sample> samples_;
  Vector<double> vectors_;
  Vector<std::uint32_t> latest_;  // by item

  // The items that wait for a sample, with their shares; it stands in for recursion.
  std::vector<Item> waiting_;
  std::vector<double> waiting_shares_;
  std::vector<double> share_;
  std::vector<double> next_share_;
};

}  // namespace tka::detail::limits
