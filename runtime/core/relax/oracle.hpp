#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "core/graph/graph.hpp"

namespace tka::detail {

/// Lagrangian multipliers, by resource. At these, the *Lagrangian value* of a derivation is its
/// profit, less each price times the use beyond that limit. A price has the sign that charges for
/// breaking its limit, so no answer earns more than its value, and the greatest value is a bound.
using Prices = Vector<double>;

/// Of the scale of the profits: with several prices, the dual is not much more accurate than this.
inline constexpr double negligible_share = 1e-9;

/// A derivation that the constraint allows, whether or not it keeps the limits: a column of the
/// Dantzig-Wolfe master problem, or a cutting plane of the dual.
struct MasterColumn {
  Real profit = 0;
  double perturbation = 0;  ///< what the oracle adds to the profit to break ties
  Vector<double> excess;    ///< by resource: the use beyond its limit, which may be below 0
  double bound = 0;         ///< its Lagrangian value at the prices that found it, rounded up
  double margin = 0;        ///< by how much

  // Where it is a derivation of a graph.
  std::int64_t weight = 0;
  std::int64_t members = 0;
  Vector<EdgeId> edges{};  ///< each before those under it
  /// With several registers, a pass may have taken it for more slack than it has. Or its penalties
  /// may break a limit, whose `excess` leaves them out.
  bool is_ruled_out = false;
  Real penalty = 0;  ///< what its penalties take from the profit, if it is an answer

  Real earnings() const { return profit - penalty; }

  double objective() const { return static_cast<double>(profit) + perturbation; }
};

/// Solves the Lagrangian subproblem: finds the derivation of the greatest value at given prices.
class Oracle {
 public:
  Oracle() = default;
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;
  virtual ~Oracle() = default;

  /// With the prices to start from.
  virtual std::span<const Resource> resources() const = 0;
  virtual Penalties penalties() const { return {}; }
  /// About the size of the greatest profit.
  virtual double profit_scale() const = 0;
  /// Of one call of `best`, in the units of Allowance.
  virtual double work() const = 0;
  /// None if the constraint has no derivation.
  virtual std::optional<MasterColumn> best(const Prices& prices) = 0;
};

inline Prices prices_in(std::span<const Resource> resources) {
  Prices prices;
  prices.reserve(resources.size());
  for (const Resource& resource : resources) prices.push_back(resource.price);
  return prices;
}

/// Takes over those of an earlier solve, which may have had other resources. A cut's price is for
/// that cut alone.
inline void start_from(const Prices& prices, std::span<Resource> resources) {
  for (std::size_t i = 0; i < std::min(prices.size(), resources.size()); ++i)
    resources[i].price = i == member_resource ? 0 : prices[i];
}

inline void store_prices(const Prices& prices, Graph& graph) {
  for (std::size_t i = 0; i < prices.size(); ++i) graph.resources[i].price = prices[i];
}

/// Whether it is an answer, however poor: one that is far beyond a soft limit may be the best
/// known.
inline bool fits(const MasterColumn& column, std::span<const Resource> resources) {
  for (std::size_t i = 0; i < resources.size(); ++i) {
    if (!resources[i].is_soft() && !resources[i].admits(column.excess[i])) return false;
  }
  return !column.is_ruled_out;
}

}  // namespace tka::detail
