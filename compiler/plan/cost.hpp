#pragma once

#include "model/cost.hpp"
#include "model/machine.hpp"

namespace tkac {

Cost cost_of(const Machine& machine);

/// The same for the automatic method, which divides on a small count where that is of a lower
/// order.
Cost least_cost_of(const Machine& machine);

}  // namespace tkac
