#pragma once

#include <span>

#include "core/graph/ranges.hpp"

namespace tka::detail {

/// The penalties of the answers that complete one label from a box of others. More use never makes
/// a penalty less, so the least corner of the box bounds them all. All vectors are by coordinate,
/// and `unused` is what the label leaves of each limit.
class PenaltyBounds {
 public:
  /// `prices` are in the labels' unit of profit, which is `unit`.
  PenaltyBounds(const Graph& graph, const Ranges& ranges, std::span<const double> prices,
                Real unit);

  /// Whether an answer with these further uses keeps the limits. The rest are then about it.
  bool admit(const std::int64_t* uses, std::span<const std::int64_t> unused);
  /// From the profit, rounded down.
  std::int64_t paid() const { return static_cast<std::int64_t>(static_cast<Real>(paid_) * cost_); }
  /// With at least those uses and at most `most`: a bound on their price less the penalties.
  double most_added(const std::int64_t* most, std::span<const std::int64_t> unused) const;

 private:
  const Graph& graph_;
  const Ranges& ranges_;
  std::span<const double> prices_;
  Real cost_;
  Vector<std::int64_t> excess_;  // by resource
  /// By resource: its penalty, if that pays the profit, and else its leeway.
  Vector<std::int64_t> beyond_;
  std::int64_t paid_ = 0;
};

}  // namespace tka::detail
