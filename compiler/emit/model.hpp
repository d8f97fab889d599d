#pragma once

#include "emit/listing.hpp"

namespace tkac {

/// A solver that needs none also builds against the first runtime.
inline bool needs_model(const NumericModel& numbers) {
  return !numbers.is_pure_logic || !numbers.limits.empty();
}

/// Defines `numbers::model`.
void write_model(const NumericModel& numbers, Listing& out);

}  // namespace tkac
