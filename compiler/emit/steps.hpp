#pragma once

#include "emit/listing.hpp"
#include "plan/schedule.hpp"

namespace tkac {

/// Defines `plan`: a straight-line function for each move. A schedule too long to be worth reading,
/// or to compile quickly, is written as data for the runtime's interpreter.
void write_plan(const Schedule& schedule, Listing& out);

}  // namespace tkac
