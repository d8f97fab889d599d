#pragma once

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "core/graph/graph.hpp"

namespace tka::detail {

/// The operands of an edge that are not empty. Each has a *slot*: twice its edge, or one more.
class Operands {
 public:
  struct Operand {
    Item item;
    std::size_t slot;
  };

  Operands(const Graph& graph, EdgeId id) {
    const Edge& edge = graph.edges[id];
    if (edge.a != 0) all_[size_++] = {edge.a, 2 * std::size_t{id}};
    if (edge.b != 0) all_[size_++] = {edge.b, 2 * std::size_t{id} + 1};
  }

  const Operand* begin() const { return all_.data(); }
  const Operand* end() const { return all_.data() + size_; }
  std::size_t size() const { return size_; }

 private:
  std::array<Operand, 2> all_{};
  std::size_t size_ = 0;
};

/// The inside pass for a graph with products along the path.
///
/// An item's value now depends on the shares that arrive at it. Each answer of the item is a linear
/// function of those, so the best value is convex. Every item is priced for no share and for its
/// greatest. Any other is bounded from below by the answers found so far, and from above by a
/// chord, and is priced only where the two differ and it could still win.
///
/// Shares count as parts of the greatest that can arrive at their item, so none overflows. Values
/// are doubles, whose error the Pricer adds to its margin.
class SharePricer {
 public:
  /// Values this near, as a share of their terms, are the same.
  static constexpr double tie = 2e-15;

  /// `own_values` are by edge, without the scaled profits; they may change between passes.
  SharePricer(const Graph& graph, const Vector<double>& own_values, Allowance& allowance);

  /// No part of an answer's scaled profits is less than the first, or more than the second.
  std::pair<double, double> reach() const;
  /// Adds the sizes of the scaled uses.
  void add_magnitudes(std::span<Resource> resources) const;
  /// Whether every scaled profit is exactly 0, and not just too small for a double.
  bool earns_nothing() const { return earns_nothing_; }

  /// The greatest value. `choice` gets the edges of an answer that has it.
  double pass_up(std::span<const double> prices, Vector<EdgeId>& choice);

  /// Adds the scaled profits and uses of an answer whose edges come each before those under it.
  void add_payments(std::span<const EdgeId> edges, Real& profit, std::span<Real> uses) const;

  /// Of an item at some share, after a pass.
  struct Estimate {
    double low;
    double high;
    bool is_exact;
    std::uint32_t sample;  ///< whose answer has the value `low`
  };
  Estimate estimate(Item item, const double* share) const;
  double value(Item item, const double* share);
  /// An edge's own value, and the share that it hands to the operand in a slot.
  double own_value(EdgeId edge, const double* share) const;
  void hand_on(std::size_t slot, const double* share, double* out) const;

 private:
  static constexpr std::uint32_t no_sample = UINT32_MAX;

  /// An item's best answer at one share. That share, and then its slopes, are in `vectors_`.
  struct Sample {
    double value;
    double intercept;
    EdgeId edge;
    std::uint32_t earlier;
    std::uint32_t count;  ///< of the item's, with this one
  };

  const double* slopes_of(std::uint32_t sample) const {
    return &vectors_[(2 * sample + 1) * products_];
  }

  void normalise();
  void find_slopes(std::span<const double> prices);
  double chord(Item item, const double* share, std::uint32_t below, std::uint32_t above,
               auto products) const;
  Estimate estimate(Item item, const double* share, auto products) const;
  double work_of_an_estimate(Item item) const;
  /// False if it had to ask for operands first.
  bool try_sample(Item item);
  void add_sample(Item item, EdgeId edge, const std::array<Estimate, 2>& operands);
  void sample(Item item, const double* share);

  const Graph& graph_;
  const Vector<double>& own_values_;
  Allowance& allowance_;
  std::size_t products_;
  Vector<EdgeId> first_;
  bool earns_nothing_ = true;

  // Each has an entry for each product.
  Vector<double> handed_on_;      // by slot
  Vector<double> profit_slopes_;  // by edge
  Vector<double> own_slopes_;     // the same, less the price of the scaled uses
  Vector<double> min_slopes_;     // by item
  Vector<double> max_slopes_;

  Vector<double> use_slopes_;  // by scaled use

  Vector<Sample> samples_;
  Vector<double> vectors_;
  Vector<std::uint32_t> latest_;  // by item

  // The items that wait for a sample, with their shares; it stands in for recursion.
  std::vector<Item> waiting_;
  std::vector<double> waiting_shares_;
  std::vector<double> share_;
  std::vector<double> next_share_;
};

}  // namespace tka::detail
