#pragma once

#include "emit/listing.hpp"

namespace tkac {

/// The members of `Steps` that price a step, up and down: the transitions as straight-line code.
void write_pricing(const Machine& machine, Listing& out);

}  // namespace tkac
