#pragma once

#include <functional>

#include "core/control/allowance.hpp"
#include "core/relax/oracle.hpp"

namespace tka::detail {

/// The subgradient method, for more prices than cutting planes can serve. Many limits are mostly on
/// separate vertices, so each price looks for its own level: its step grows while its excess keeps
/// its sign, and shrinks when that turns (Rprop; Riedmiller and Braun, 1993).
class SignSteps {
 public:
  struct Pace {
    double growth;
    double shrinkage;
  };

  /// `first_steps` are by resource.
  SignSteps(std::span<const Resource> resources, Vector<double> first_steps, Pace pace)
      : resources_(resources), steps_(std::move(first_steps)), pace_(pace) {}

  /// `column` is the oracle's at those prices.
  void move(Prices& prices, const MasterColumn& column, double min_weight_price = 0);

 private:
  std::span<const Resource> resources_;
  Vector<double> steps_;  // each has the sign of its latest excess
  Pace pace_;
};

/// Is shown each column, with the best bound so far and the column's share of the average of the
/// later ones, which nears the optimum of the relaxation. It returns whether to go on.
using DescentVisit = std::function<bool(const MasterColumn&, double bound, double share)>;

struct DescentPlan {
  Vector<double> first_steps;  ///< by resource
  int rounds;
  /// Whether the prices also move by a common factor. That serves a start far from the best ones,
  /// and only unsettles a near one.
  bool scales;
};

struct Descent {
  Prices prices;
  double bound;
};

/// Lowers the bound by sign steps alone, from the oracle's own prices. It takes a call of the
/// oracle a round, and leaves the oracle at the prices of the least bound.
Descent descend(Oracle& oracle, DescentPlan plan, const DescentVisit& visit, Allowance& allowance);

}  // namespace tka::detail
