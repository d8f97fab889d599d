#pragma once

#include "core/bound/graph.hpp"

namespace tka::detail {

/// Multipliers that move limits into the objective. An answer is then worth its profit, plus the
/// price of the capacity that it leaves, plus that of the members that it has fewer than
/// `member_limit`. No answer within the limits earns more than it is worth.
struct Prices {
  double per_weight = 0;
  double per_member = 0;  ///< negative if the limit is a least number
  std::int64_t member_limit = 0;
  /// Breaks ties in favour of weight high up in the graph. Worths are then no bounds.
  double tilt = 0;

  bool operator==(const Prices&) const = default;
};

/// The greatest profit that a bound allows, saturated.
std::int64_t integer_bound(double bound);

/// Whether a bound, as a pricer gives it, leaves room for a profit of `aim`.
inline bool reaches(double bound, std::int64_t aim) { return bound >= static_cast<double>(aim); }

/// Limits on the size of any sum over an answer, for the error of rounding.
struct Magnitudes {
  double profit = 0;
  double weight = 0;
  double members = 0;
};
Magnitudes magnitudes_of(const Instance& instance);

/// A derivation of the root, whatever it weighs.
struct Derivation : Sums {  // the weight saturates
  double real_weight = 0;
  double tilted_weight = 0;
  std::int64_t members = 0;
  Vector<std::uint32_t> edges;  ///< from the root down

  /// Its worth, but for the terms in the capacity and the weight.
  double gain(const Prices& prices) const {
    return static_cast<double>(profit) + prices.tilt * tilted_weight +
           prices.per_member * static_cast<double>(prices.member_limit - members);
  }
};

/// Scalar passes over a graph.
///
/// Safe rounding: an edge's worth is rounded once, to a fixed point that leaves room for any sum,
/// and sums are exact. Each figure that comes out is raised by the most that all those roundings
/// could have taken off.
class Pricer {
 public:
  Pricer(const Graph& graph, std::int64_t capacity, const Magnitudes& magnitudes,
         Allowance& allowance)
      : graph_(graph),
        capacity_(capacity),
        magnitudes_(magnitudes),
        allowance_(allowance),
        tilt_an_edge_(1 / graph.size()) {}

  const Graph& graph() const { return graph_; }
  std::int64_t capacity() const { return capacity_; }

  enum class Extreme { lightest, richest, heaviest };
  /// Exact, with the other total deciding ties.
  Derivation extreme(Extreme which);

  /// The derivation of the greatest worth. The members below are about the latest prices.
  Derivation best(const Prices& prices);
  double bound() const { return worth(inside_.back()); }
  double tolerance() const { return tolerance_; }

  /// Passes up and back down at these prices, as far as that is not done. The members below need
  /// it.
  void settle_at(const Prices& prices);
  /// No answer that uses an edge is worth more.
  double bound_through(std::size_t edge) const;
  /// What the rest of an answer through an item, and its limits, can add to the item's own worth.
  double bound_outside(Item item) const { return worth(outside_[item]); }
  /// What the item, and the limits, can add to the worth of the rest.
  double bound_inside(Item item) const { return worth(inside_[item]); }

 private:
  static constexpr std::int64_t unreached = minus_infinity / 2;

  double tilt_at(std::size_t edge) const;
  std::int64_t gain(std::size_t edge) const;
  double worth(std::int64_t fixed) const {
    return fixed == unreached ? -Allowance::unlimited
                              : static_cast<double>(fixed) / scale_ + constant_;
  }
  void pass_up(const Prices& prices);
  void pass_down();
  Derivation chosen_derivation() const;

  const Graph& graph_;
  std::int64_t capacity_;
  Magnitudes magnitudes_;
  Allowance& allowance_;
  double tilt_an_edge_;
  Prices prices_;
  bool outside_is_current_ = false;
  double scale_ = 1;
  double tolerance_ = 0;
  double constant_ = 0;
  Vector<std::uint32_t> choice_;
  Vector<std::int64_t> inside_;
  Vector<std::int64_t> outside_;
};

inline double Pricer::tilt_at(std::size_t edge) const {
  return static_cast<double>(static_cast<std::uint32_t>(edge)) * tilt_an_edge_;
}

inline std::int64_t Pricer::gain(std::size_t index) const {
  const Edge& edge = graph_.edges[index];
  const double per_weight = prices_.per_weight - prices_.tilt * tilt_at(index);
  return static_cast<std::int64_t>(scale_ * (static_cast<double>(edge.profit) -
                                             per_weight * static_cast<double>(edge.weight) -
                                             prices_.per_member * edge.members));
}

inline double Pricer::bound_through(std::size_t index) const {
  const Edge& edge = graph_.edges[index];
  const std::int64_t outside = outside_[edge.result];
  return worth(outside == unreached ? outside
                                    : outside + gain(index) + inside_[edge.a] + inside_[edge.b]);
}

}  // namespace tka::detail
