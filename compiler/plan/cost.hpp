#pragma once

#include "model/cost.hpp"
#include "model/machine.hpp"

namespace tkac {

Cost cost_of(const Machine& machine);

}  // namespace tkac
