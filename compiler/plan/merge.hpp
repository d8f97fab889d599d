#pragma once

#include <vector>

#include "model/machine.hpp"
#include "plan/states.hpp"
#include "tka/detail/plan.hpp"

namespace tkac {

/// A top-down state: any of these bottom-up states, in rising order.
using StateSet = std::vector<State>;

/// What the light side of a step is. `tka::detail::Demand` explains them.
using tka::detail::Light;

/// A merged right-hand side, and so one call into the light side: with the heavy side in `heavy`,
/// and the light side in `light[i]`, the step is in the i-th wanted set. Some of these sets may be
/// empty.
struct RightHandSide {
  StateSet heavy;
  std::vector<StateSet> light;
};

/// Covers every pair of states that leads into a wanted set with as few calls as it can. Calls that
/// want only forced states cost nothing, and are not counted.
std::vector<RightHandSide> merge_right_hand_sides(const Machine& machine, const StateFacts& facts,
                                                  const std::vector<StateSet>& wants, Light light);

}  // namespace tkac
